package org.lotwise.sales.internal.file;

import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.input.ReaderInputStream;
import org.lotwise.InvalidInputException;
import org.lotwise.io.internal.Encodings;
import org.lotwise.sales.internal.ReadOptions;
import org.lotwise.sales.internal.table.CsvScanner;
import org.lotwise.sales.internal.table.Row;
import org.lotwise.sales.internal.table.Table;

/** CSV and its kin, in any encoding. UTF-8 and Windows-1252 are scanned as they are, and the others are converted. */
final class CsvTable implements Table {
    private static final int HEAD = 100_000;

    private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([^\\r\\n]??)\"?[,;\\t ]*[\\r\\n]");
    private static final Pattern MARKUP =
            Pattern.compile("(?is)\\s*<(\\?xml|!doctype|html|table|meta|head|div|style).*");
    private static final Pattern JSON = Pattern.compile("(?s)\\s*(\\[\\s*)?\\{\\s*\"[^\"]*\"\\s*:.*");
    private static final Pattern BINARY =
            Pattern.compile("(?s)(%PDF-|PAR1|SQLite format|BZh\\d1AY|Rar!|7z\u00bc|.7zXZ|.PNG).*");

    /** Stands in for a separator that is not ASCII. */
    private static final char UNIT_SEPARATOR = '\u001f';

    private final String name;
    private final Source source;
    private final ReadOptions options;
    private final Consumer<String> warn;
    private final Charset encoding;
    private final int byteOrderMark;
    private final String head;
    private final boolean declares;
    private char separator;
    private boolean warnedOfEncoding;

    CsvTable(String name, Source source, ReadOptions options, Consumer<String> warn) throws IOException {
        this.name = name;
        this.source = source;
        this.options = options;
        this.warn = warn;
        byte[] bytes = source.head(HEAD);
        encoding = options.encoding().orElseGet(() -> Encodings.of(bytes));
        String text = new String(bytes, encoding);
        byteOrderMark = text.startsWith("\uFEFF") ? "\uFEFF".getBytes(encoding).length : 0;
        text = text.substring(byteOrderMark == 0 ? 0 : 1);
        checkIsTable(text, new String(bytes, StandardCharsets.ISO_8859_1));
        Matcher declaration = DECLARATION.matcher(text);
        declares = declaration.lookingAt();
        head = declares ? text.substring(declaration.end()) : text;
        Optional<Character> declared = Optional.of(declares ? declaration.group(1) : "")
                .filter(mark -> mark.length() == 1 && !mark.equals("\"") && !Character.isLetterOrDigit(mark.charAt(0)))
                .map(mark -> mark.charAt(0));
        separator = options.delimiter().or(() -> declared).orElse('\0');
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean isText() {
        return true;
    }

    @Override
    public char separator() {
        if (separator == '\0') {
            separator = Separator.of(head);
        }
        return separator;
    }

    @Override
    public void scan(Predicate<Row> visitor) {
        boolean ascii = separator() < 0x80;
        int[] line = {0};
        try (InputStream in = source.open()) {
            in.skipNBytes(byteOrderMark);
            InputStream utf8 = ascii && encoding.equals(StandardCharsets.UTF_8) ? in : asUtf8(in);
            new CsvScanner(utf8, ascii ? separator : UNIT_SEPARATOR, this::decode).scan(row -> {
                line[0] = row.line();
                return (declares && row.line() == 1) || visitor.test(row);
            });
        } catch (CharacterCodingException e) {
            throw notText(line[0] == 0 ? "the file" : "a line after line " + line[0], e);
        } catch (IOException e) {
            throw TableFile.damaged(e);
        }
    }

    private static void checkIsTable(String text, String bytes) {
        if (MARKUP.matcher(text).matches()) {
            throw new InvalidInputException("this is a web page or XML, whatever its name says; open it in a"
                    + " spreadsheet, and save it as xlsx or CSV.");
        }
        if (JSON.matcher(text).matches() || BINARY.matcher(bytes).matches()) {
            throw new InvalidInputException("this is " + (JSON.matcher(text).matches() ? "JSON" : "a binary file")
                    + ", and not a table; give CSV, xlsx, xls or ods, or CSV in a gz or zip file.");
        }
    }

    private InputStream asUtf8(InputStream in) throws IOException {
        boolean western =
                options.encoding().isEmpty() && encoding.equals(StandardCharsets.UTF_8) && head.contains("\uFFFD");
        Reader text =
                new FilterReader(new InputStreamReader(in, (western ? Encodings.WESTERN : encoding).newDecoder())) {
                    @Override
                    public int read(char[] buffer, int offset, int length) throws IOException {
                        int count = super.read(buffer, offset, length);
                        for (int i = offset; separator >= 0x80 && i < offset + count; i++) {
                            buffer[i] = buffer[i] == separator ? UNIT_SEPARATOR : buffer[i];
                        }
                        return count;
                    }
                };
        return ReaderInputStream.builder()
                .setReader(text)
                .setCharset(StandardCharsets.UTF_8)
                .get();
    }

    /** A cell that is not UTF-8 is taken for Windows-1252, unless a flag or a byte-order mark says that it is UTF-8. */
    private String decode(byte[] cell, int line) {
        return Encodings.decode(
                        cell, StandardCharsets.UTF_8, options.encoding().isPresent() || byteOrderMark > 0, () -> {
                            if (!warnedOfEncoding) {
                                warnedOfEncoding = true;
                                warn.accept(Encodings.warning(line) + " --encoding names another.");
                            }
                        })
                .orElseThrow(() -> notText("line " + line, new CharacterCodingException()));
    }

    private InvalidInputException notText(String place, Exception cause) {
        return new InvalidInputException(
                place + " is not " + encoding + " text; save the file as UTF-8. --encoding names another.", cause);
    }
}
