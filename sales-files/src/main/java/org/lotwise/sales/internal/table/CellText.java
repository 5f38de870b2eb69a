package org.lotwise.sales.internal.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cleans and compares the text of cells. */
public final class CellText {
    /** In place of a formula that was saved without its value. */
    public static final String UNSAVED_FORMULA = "=(no saved value)";

    private static final Pattern INVISIBLE = Pattern.compile("[\uFEFF\u200B\u200E\u200F]");

    /** Includes what {@code Text.oneLine} does, which would compile its pattern again for every cell. */
    private static final Pattern SPACE = Pattern.compile("\\p{Cc}+|\\p{Zs}");

    private static final Pattern FULL_WIDTH = Pattern.compile("[\uFF01-\uFF5E]+");
    private static final Pattern NO_LETTER_OR_DIGIT = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Pattern BLANK = Pattern.compile("(?i)|-+|\u2013|\u2014|\\?|\\.|#?n/?a|nan|null|none|\\\\n");
    private static final Pattern TOTAL =
            Pattern.compile("(?iu)(.*[^\\p{L}])?((sub|grand)?-?total(s|e|es|en)?|totaal|sum|"
                    + "(zwischen|gesamt|end)?summe|gesamt|(gesamt)?ergebnis|insgesamt|somme|suma|average|mean|合计|总计|合計)"
                    + "([^\\p{L}].*)?");
    private static final int LONGEST_LABEL = 200;

    private CellText() {}

    /** Whether the cell is empty, or holds one of the usual signs for no value, such as NA. */
    public static boolean isBlank(String cell) {
        return cell.isEmpty()
                || (!Character.isDigit(cell.charAt(0)) && BLANK.matcher(cell).matches());
    }

    /** Whether the text has a word such as "total". That alone does not make its row one. */
    public static boolean mentionsTotal(String cell) {
        return cell.length() <= LONGEST_LABEL && TOTAL.matcher(cell).matches();
    }

    /** For a comparison of headings: lower case, with only letters and digits. */
    public static String key(String heading) {
        return NO_LETTER_OR_DIGIT.matcher(heading.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** Also undoes ="007", by which exports keep a spreadsheet from reading text as a number. */
    static String clean(String cell) {
        String text = cell;
        if (!isPrintableAscii(cell)) {
            text = SPACE.matcher(Normalizer.normalize(cell, Normalizer.Form.NFC))
                    .replaceAll(" ");
            text = FULL_WIDTH
                    .matcher(INVISIBLE.matcher(text).replaceAll(""))
                    .replaceAll(
                            wide -> Matcher.quoteReplacement(Normalizer.normalize(wide.group(), Normalizer.Form.NFKC)));
        }
        text = text.strip();
        return text.length() > 2 && text.startsWith("=\"") && text.endsWith("\"")
                ? text.substring(2, text.length() - 1).strip()
                : text;
    }

    private static boolean isPrintableAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }
}
