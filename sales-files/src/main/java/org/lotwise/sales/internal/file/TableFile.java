package org.lotwise.sales.internal.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.TextFiles;
import org.lotwise.sales.internal.ReadOptions;
import org.lotwise.sales.internal.table.Limits;
import org.lotwise.sales.internal.table.Table;

/** An open file with its tables: one for CSV, and one for each sheet of a workbook or each file of an archive. */
public final class TableFile implements AutoCloseable {
    private static final Pattern DATA_FILE =
            Pattern.compile("(?i)(?!__MACOSX)(.*/)?[^./][^/]*\\.(csv|tsv|tab|txt|dat)");
    private static final Pattern WORKBOOK_FILE = Pattern.compile("(?i)(?!__MACOSX)(.*/)?[^./~][^/]*\\.(xls[xm]?|ods)");
    private static final Pattern PACKED_FILE = Pattern.compile("(?i)(?!__MACOSX)(.*/)?[^./][^/]*\\.(gz|zip)");
    private static final String ZIP = "PK\3\4";
    private static final String GZIP = "\u001f\u008b";
    private static final String OLE = "\u00d0\u00cf\u0011\u00e0";
    private static final int BUFFER = 1 << 16;

    /** An archive may hold a workbook, which is an archive itself. */
    private static final int MOST_COPIES = 3;

    private final ReadOptions options;
    private final Consumer<String> warn;
    private final List<Path> copies = new ArrayList<>();
    private final List<Archive> archives = new ArrayList<>();
    private final List<Table> all = new ArrayList<>();
    private final List<Table> visible = new ArrayList<>();
    private LongConsumer progress = bytes -> {};
    private long size;

    private TableFile(ReadOptions options, Consumer<String> warn) {
        this.options = options;
        this.warn = warn;
    }

    /**
     * Hands the open file to a reader, with a consumer of warnings. Each warning and each refusal gets the file's name
     * in front. The kind of file is told from its first bytes, and not from its name.
     */
    public static <T> T read(
            Path file, ReadOptions options, Consumer<String> warn, BiFunction<TableFile, Consumer<String>, T> reader) {
        return TextFiles.naming(file, () -> {
            try (TableFile opened = new TableFile(options, message -> warn.accept(file + ": " + message))) {
                opened.open(file);
                return reader.apply(opened, opened.warn);
            }
        });
    }

    private void open(Path file) {
        try (InputStream in = TextFiles.open(file)) {
            // A pipe can be read only once.
            add(Files.isRegularFile(file) ? file : copy(in));
        } catch (IOException e) {
            throw damaged(e);
        }
    }

    /** The table that {@code --sheet} names, or else all that are not hidden. */
    public List<Table> tables() {
        List<String> names = all.stream().map(Table::name).toList();
        if (options.sheet().isEmpty() || names.equals(List.of(""))) {
            return visible;
        }
        String name = options.sheet().get();
        int index =
                names.contains(name) || !name.matches("\\d{1,4}") ? names.indexOf(name) : Integer.parseInt(name) - 1;
        if (index < 0 || index >= names.size()) {
            throw new InvalidInputException("--sheet is " + Text.quote(name) + "; " + Text.suggest(name, names));
        }
        return List.of(all.get(index));
    }

    /** From now on the listener hears what share of the file each step of a scan has read. */
    public void onProgress(DoubleConsumer listener) {
        progress = bytes -> listener.accept((double) bytes / Math.max(1, size));
    }

    @Override
    public void close() {
        try {
            for (Archive archive : archives) {
                archive.close();
            }
            for (Path copy : copies) {
                Files.deleteIfExists(copy);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static InvalidInputException damaged(Exception cause) {
        return new InvalidInputException(
                "the file is damaged or cut short (" + Text.oneLine(String.valueOf(cause.getMessage()))
                        + "); export or download it again.",
                cause);
    }

    private void add(Path file) throws IOException {
        size = Files.size(file);
        if (size > Limits.BYTES) {
            throw MeteredStream.tooLarge(Limits.BYTES);
        }
        Source plain = () -> new MeteredStream(Files.newInputStream(file), Limits.BYTES, this::advance);
        if (startsWith(plain, ZIP)) {
            addArchive(file);
        } else if (startsWith(plain, OLE)) {
            XlsWorkbook.addSheets(file, this::addTable);
        } else if (startsWith(plain, GZIP)) {
            Source unpacked =
                    () -> new MeteredStream(new GZIPInputStream(plain.open(), BUFFER), Limits.BYTES, bytes -> {});
            if (startsWith(unpacked, ZIP) || startsWith(unpacked, OLE)) {
                addCopyOf(unpacked);
            } else {
                addTable(new CsvTable("", unpacked, options, warn), true);
            }
        } else {
            addTable(new CsvTable("", plain, options, warn), true);
        }
    }

    private void addArchive(Path file) throws IOException {
        Archive archive;
        try {
            archive = new Archive(file, this::advance);
        } catch (IOException e) {
            throw new InvalidInputException(
                    "this is not a whole xlsx workbook, ods workbook or zip file; save or download it again.", e);
        }
        archives.add(archive);
        size = archive.size();
        if (size > Limits.BYTES) {
            throw MeteredStream.tooLarge(Limits.BYTES);
        }
        if (archive.has("content.xml")) {
            OdsWorkbook.addSheets(archive, this::addTable);
            size *= Math.max(1, all.size() / 2);
        } else if (archive.has("[Content_Types].xml") || archive.has("xl/workbook.xml")) {
            XlsxWorkbook.addSheets(archive, this::addTable);
        } else {
            addFilesOf(archive);
        }
    }

    private void addFilesOf(Archive archive) throws IOException {
        List<Archive.Entry> texts = archive.files(DATA_FILE);
        List<Archive.Entry> workbooks = archive.files(WORKBOOK_FILE);
        List<Archive.Entry> packed = archive.files(PACKED_FILE);
        if (workbooks.size() == 1 && texts.stream().allMatch(text -> text.name().endsWith(".txt"))) {
            warnOfUnread(texts, packed);
            addCopyOf(workbooks.get(0).source());
            return;
        }
        if (texts.isEmpty()) {
            throw new InvalidInputException("the archive holds no CSV file, and not just one workbook; unpack it, and"
                    + " give the file of sales.");
        }
        warnOfUnread(workbooks, packed);
        for (Archive.Entry text : texts) {
            addTable(new CsvTable(text.name(), text.source(), options, warn), true);
        }
    }

    private void warnOfUnread(List<Archive.Entry> tables, List<Archive.Entry> packed) {
        List<String> names = Stream.concat(tables.stream(), packed.stream())
                .map(entry -> Text.quote(entry.name()))
                .toList();
        if (!names.isEmpty()) {
            warn.accept("nothing is read from " + names.get(0)
                    + (names.size() > 1 ? " and " + Text.count(names.size() - 1, "more file") : "")
                    + " in the archive. To add their sales, pack all the tables as CSV files.");
        }
    }

    private void addTable(Table table, boolean isVisible) {
        all.add(table);
        if (isVisible) {
            visible.add(table);
        }
        if (all.size() > Limits.SHEETS) {
            throw Limits.exceeded(Limits.SHEETS + " sheets or files", "join them, or leave the oldest out");
        }
    }

    private void addCopyOf(Source source) throws IOException {
        try (InputStream in = source.open()) {
            add(copy(in));
        }
    }

    private Path copy(InputStream in) throws IOException {
        if (copies.size() == MOST_COPIES) {
            throw new InvalidInputException(
                    "this is an archive within archives; unpack it, and give the file of sales.");
        }
        Path copy = Files.createTempFile("lotwise", ".table");
        copy.toFile().deleteOnExit();
        copies.add(copy);
        try (OutputStream out = Files.newOutputStream(copy)) {
            new MeteredStream(in, Limits.BYTES, bytes -> {}).transferTo(out);
        }
        return copy;
    }

    private void advance(long bytes) {
        progress.accept(bytes);
    }

    private static boolean startsWith(Source source, String mark) throws IOException {
        return new String(source.head(mark.length()), StandardCharsets.ISO_8859_1).equals(mark);
    }
}
