package org.lotwise.sales.internal.file;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.io.FastByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lotwise.InvalidInputException;
import org.lotwise.sales.internal.table.Limits;
import org.lotwise.sales.internal.table.Table;

/** What the sheets of an xlsx workbook share: its text, its number formats and its date system (ECMA-376, part 1). */
final class XlsxWorkbook {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final Archive archive;
    private final List<NumberFormat> styles = new ArrayList<>();

    /** The shared strings in UTF-8, end to end. As objects they would take several times the room. */
    private final FastByteArrayOutputStream strings = new FastByteArrayOutputStream();

    private final IntArrayList stringEnds = new IntArrayList();
    private boolean from1904;
    private boolean calculatesOnLoad;

    private record Relationship(String type, String part) {}

    private XlsxWorkbook(Archive archive) {
        this.archive = archive;
    }

    /** Hands over each sheet, and whether it is visible. */
    static void addSheets(Archive archive, BiConsumer<Table, Boolean> add) throws IOException {
        try {
            new XlsxWorkbook(archive).read(add);
        } catch (NumberFormatException e) {
            throw TableFile.damaged(e);
        }
    }

    Xml open(String part) throws IOException {
        return new Xml(archive.open(part, Limits.BYTES));
    }

    boolean from1904() {
        return from1904;
    }

    /** Libraries that cannot calculate set this, so that a spreadsheet replaces the 0 that they give each formula. */
    boolean calculatesOnLoad() {
        return calculatesOnLoad;
    }

    NumberFormat format(int style) {
        return style >= 0 && style < styles.size() ? styles.get(style) : NumberFormat.GENERAL;
    }

    String sharedString(int index) throws IOException {
        if (index < 0 || index >= stringEnds.size()) {
            throw new IOException("it has no shared string " + index);
        }
        int start = index == 0 ? 0 : stringEnds.getInt(index - 1);
        return new String(strings.array, start, stringEnds.getInt(index) - start, StandardCharsets.UTF_8);
    }

    /** The runs of a string, joined, without the phonetic guides that Japanese text may have. */
    static String richText(Xml xml) throws IOException {
        StringBuilder text = new StringBuilder();
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            if (xml.name().equals("t")) {
                Xml.checkLength(text.append(xml.text()));
            } else if (xml.name().equals("rPh")) {
                xml.text();
            }
        }
        return unescape(text.toString());
    }

    /** A character that XML cannot hold is written as in _x000D_. */
    static String unescape(String text) {
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                : text;
    }

    private void read(BiConsumer<Table, Boolean> add) throws IOException {
        String main = part(relationships(""), "officeDocument", "xl/workbook.xml");
        if (!archive.has(main) || !main.endsWith(".xml") || main.matches("(word|ppt)/.*")) {
            throw new InvalidInputException(
                    "this is an xlsb workbook or another kind of document; save it as xlsx or CSV.");
        }
        Map<String, Relationship> related = relationships(main);
        readStyles(part(related, "styles", "xl/styles.xml"));
        readStrings(part(related, "sharedStrings", "xl/sharedStrings.xml"));
        try (Xml xml = held(main)) {
            while (xml.next()) {
                Relationship sheet = xml.name().equals("sheet") ? related.get(xml.attribute("id")) : null;
                if (sheet != null) {
                    add.accept(
                            new XlsxSheet(this, unescape(xml.attribute("name")), sheet.part()),
                            !xml.attribute("state").toLowerCase(Locale.ROOT).endsWith("hidden"));
                }
                from1904 |= xml.isTrue("date1904");
                calculatesOnLoad |= xml.isTrue("fullCalcOnLoad");
            }
        }
    }

    private Xml held(String part) throws IOException {
        return new Xml(archive.open(part, Limits.HELD_BYTES));
    }

    private static String part(Map<String, Relationship> related, String type, String otherwise) {
        return related.values().stream()
                .filter(relationship -> relationship.type().endsWith("/" + type))
                .map(Relationship::part)
                .findFirst()
                .orElse(otherwise);
    }

    /** The parts that a part refers to, by their ids. */
    private Map<String, Relationship> relationships(String part) throws IOException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        Map<String, Relationship> related = new LinkedHashMap<>();
        if (archive.has(list)) {
            try (Xml xml = held(list)) {
                while (xml.next()) {
                    String target = xml.attribute("Target");
                    String path = (target.startsWith("/") ? target.substring(1) : folder + target)
                            .replaceAll("[^/]+/\\.\\./|(?<![^/])\\./", "");
                    related.put(xml.attribute("Id"), new Relationship(xml.attribute("Type"), path));
                }
            }
        }
        return related;
    }

    private void readStyles(String part) throws IOException {
        if (!archive.has(part)) {
            return;
        }
        Map<Integer, NumberFormat> formats = new HashMap<>();
        String section = "";
        try (Xml xml = held(part)) {
            while (xml.next()) {
                section = xml.depth() == 2 ? xml.name() : section;
                if (section.equals("numFmts") && xml.name().equals("numFmt")) {
                    formats.put(xml.integer("numFmtId", 0), NumberFormat.of(xml.attribute("formatCode")));
                } else if (section.equals("cellXfs") && xml.name().equals("xf")) {
                    styles.add(formats.computeIfAbsent(xml.integer("numFmtId", 0), NumberFormat::builtIn));
                }
            }
        }
    }

    private void readStrings(String part) throws IOException {
        if (!archive.has(part)) {
            return;
        }
        try (Xml xml = open(part)) {
            while (xml.next()) {
                if (xml.name().equals("si")) {
                    byte[] text = richText(xml).getBytes(StandardCharsets.UTF_8);
                    strings.write(text, 0, text.length);
                    stringEnds.add(strings.length);
                    if (strings.length + (long) Integer.BYTES * stringEnds.size() > Limits.HELD_BYTES) {
                        throw MeteredStream.tooLarge(Limits.HELD_BYTES);
                    }
                }
            }
        }
    }
}
