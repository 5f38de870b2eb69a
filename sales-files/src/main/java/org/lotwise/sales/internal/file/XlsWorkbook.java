package org.lotwise.sales.internal.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.apache.poi.ss.util.CellRangeAddress;
import org.lotwise.InvalidInputException;
import org.lotwise.sales.internal.table.CellText;
import org.lotwise.sales.internal.table.Limits;
import org.lotwise.sales.internal.table.Row;
import org.lotwise.sales.internal.table.Table;

/** The sheets of an Excel 97-2003 workbook, which Apache POI reads whole. No other class loads POI. */
final class XlsWorkbook implements Table {
    /** Formats from this number on are the workbook's own. */
    private static final int FIRST_CUSTOM_FORMAT = 164;

    private final HSSFSheet sheet;
    private final boolean from1904;
    private final Map<Short, NumberFormat> formats = new HashMap<>();

    /** The last row of each merged range, by the row and column of its first cell. All count from 0. */
    private final Map<List<Integer>, Integer> mergedTo = new HashMap<>();

    private boolean hasCalculatedFormula;

    private XlsWorkbook(HSSFSheet sheet) {
        this.sheet = sheet;
        from1904 = sheet.getWorkbook().getInternalWorkbook().isUsing1904DateWindowing();
        for (CellRangeAddress range : sheet.getMergedRegions()) {
            mergedTo.put(List.of(range.getFirstRow(), range.getFirstColumn()), range.getLastRow());
        }
        for (var cells : sheet) {
            for (Cell cell : cells) {
                hasCalculatedFormula |= cell.getCellType() == CellType.FORMULA && !isPlaceholder(cell);
            }
        }
    }

    /** Hands over each sheet, and whether it is visible. */
    static void addSheets(Path file, BiConsumer<Table, Boolean> add) throws IOException {
        if (Files.size(file) > Limits.HELD_BYTES) {
            throw MeteredStream.tooLarge(Limits.HELD_BYTES);
        }
        try (POIFSFileSystem parts = new POIFSFileSystem(file.toFile(), true)) {
            HSSFWorkbook book = new HSSFWorkbook(parts, false);
            for (int i = 0; i < book.getNumberOfSheets(); i++) {
                add.accept(new XlsWorkbook(book.getSheetAt(i)), book.getSheetVisibility(i) == SheetVisibility.VISIBLE);
            }
        } catch (InvalidInputException e) {
            throw e;
        } catch (EncryptedDocumentException e) {
            throw new InvalidInputException("the workbook has a password; save it with none, or as CSV.", e);
        } catch (IOException | RuntimeException e) {
            throw new InvalidInputException(
                    "this xls workbook is damaged, or older than Excel 97; save it as xlsx or CSV.", e);
        }
    }

    @Override
    public String name() {
        return sheet.getSheetName();
    }

    @Override
    public boolean countsDaysFrom1904() {
        return from1904;
    }

    @Override
    public void scan(Predicate<Row> visitor) {
        Row row = new Row();
        MergedCells merged = new MergedCells();
        for (var cells : sheet) {
            row.start(cells.getRowNum() + 1, cells.getZeroHeight());
            for (Cell cell : cells) {
                int column = cell.getColumnIndex();
                merged.fillBefore(row, column);
                try {
                    put(row, cell);
                } catch (IndexOutOfBoundsException | IllegalStateException e) {
                    // POI looks a cell's style and value up only when asked.
                    throw TableFile.damaged(e);
                }
                merged.begin(row, column, mergedTo.getOrDefault(List.of(cells.getRowNum(), column), 0) + 1);
            }
            merged.finish(row);
            if (row.size() > 0 && !visitor.test(row)) {
                return;
            }
        }
    }

    private void put(Row row, Cell cell) {
        int column = cell.getColumnIndex();
        boolean formula = cell.getCellType() == CellType.FORMULA;
        if (formula && !hasCalculatedFormula) {
            row.put(column, CellText.UNSAVED_FORMULA, Row.Kind.TEXT);
            return;
        }
        switch (formula ? cell.getCachedFormulaResultType() : cell.getCellType()) {
            case NUMERIC -> format(cell).put(row, column, Double.toString(cell.getNumericCellValue()), from1904);
            case STRING -> row.put(column, cell.getStringCellValue(), Row.Kind.TEXT);
            case BOOLEAN -> row.put(column, cell.getBooleanCellValue() ? "TRUE" : "FALSE", Row.Kind.TEXT);
            case ERROR -> row.put(column, "#ERROR", Row.Kind.TEXT);
            default -> {}
        }
    }

    private NumberFormat format(Cell cell) {
        return formats.computeIfAbsent(
                cell.getCellStyle().getDataFormat(),
                id -> id < FIRST_CUSTOM_FORMAT
                        ? NumberFormat.builtIn(id)
                        : NumberFormat.of(
                                Objects.requireNonNullElse(cell.getCellStyle().getDataFormatString(), "")));
    }

    /** What a library that cannot calculate saves as a formula's value. */
    private static boolean isPlaceholder(Cell formula) {
        CellType type = formula.getCachedFormulaResultType();
        return (type == CellType.NUMERIC && formula.getNumericCellValue() == 0)
                || (type == CellType.STRING && formula.getStringCellValue().isEmpty());
    }
}
