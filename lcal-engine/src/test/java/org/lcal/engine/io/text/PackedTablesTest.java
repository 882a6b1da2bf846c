package org.lcal.engine.io.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.io.packed.FileName;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tables.CsvTable;
import org.lcal.engine.testing.Downloads;

class PackedTablesTest {
    private static final byte[] TABLE = Downloads.bytes("zone,jobs\n1,20\n");

    @TempDir
    Path temp;

    private Problems problems;

    @BeforeEach
    void copy() throws IOException {
        problems = new Problems(Downloads.into(temp));
    }

    private InputFile file(String name) {
        return InputFile.of(temp.resolve(name), problems);
    }

    private String text(String name) {
        return file(name).text().content();
    }

    private String text(String name, byte[] bytes) throws IOException {
        Files.write(temp.resolve(FileName.of(name).file()), bytes);
        return text(name);
    }

    private void assertRefused(String name, byte[] bytes, String message) {
        assertThatThrownBy(() -> text(name, bytes)).isInstanceOf(BadInput.class).hasMessageContaining(message);
    }

    @Test
    void aSheetKeepsItsRowNumbersAndStoredValues() {
        assertThat(text("book.xlsx#table 1")).isEqualTo("""
                "Jobs and rents; made-up"

                "zone","name","jobs","Mean rent","2025-03-31"
                1,"Centre",1500,13.1250,6075010100123
                2,"Łąka, ""east\"\"",900,11,"#DIV/0!"

                "003","Hillside",400
                4,"Works",2200,1.2340,"true"
                """);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"book.xlsx#Table 1", "grid.shp", "grid.dbf", "web.zip", "feet.gpkg#zones", "degrees.geojson"})
    void everyFormatGivesTheSameTable(String name) {
        String rent = name.startsWith("book") ? "Mean rent" : "rent";
        List<String> rows = new ArrayList<>();

        CsvTable.open(file(name), List.of("zone", "name", "jobs", rent), List.of())
                .forEachUntilProblem(row -> rows.add(row.whole("zone") + " " + row.text("name") + " "
                        + row.number("jobs") + " " + row.number(rent, -1)));

        assertThat(rows)
                .containsExactly(
                        "1 Centre 1500.0 13.125",
                        "2 Łąka, \"east\" 900.0 11.0",
                        "3 Hillside 400.0 -1.0",
                        "4 Works 2200.0 1.234");
        assertThat(problems.warnings()).isEmpty();
    }

    @Test
    void propertiesThatSomeFeaturesLackAreEmpty() {
        assertThat(text("town.topojson"))
                .isEqualTo("\"zone\",\"jobs\",\"rent\",\"id\"\n1,1500\n2,,1.2340\n3\n4,,,\"w\"\n");
    }

    @Test
    void aNumberBeyondADoubleIsNoNumber() throws IOException {
        assertThat(text("a.json", Downloads.bytes("{\"features\": [{\"properties\": {\"a\": 1e999}}]}")))
                .endsWith("\nInfinity\n");
        assertThat(text("a.xlsx", Downloads.workbookOf("<row><c><v>1e999999999</v></c></row>")))
                .isEqualTo("Infinity\n");
    }

    @Test
    void everyNumberOfASheetComesBackExactly() throws IOException {
        double[] numbers = new Random(1)
                .doubles(600)
                .map(u -> u < 0.5 ? Math.rint(u * 2e6) / 1000 : StrictMath.pow(10, 120 * u - 90))
                .toArray();
        text(
                "n.xlsx",
                Downloads.workbookOf("<row><c t=\"str\"><v>value</v></c></row>"
                        + DoubleStream.of(numbers)
                                .mapToObj(x -> "<row><c><v>" + x + "</v></c></row>")
                                .collect(Collectors.joining())));
        DoubleStream.Builder read = DoubleStream.builder();

        CsvTable.open(file("n.xlsx"), List.of("value"), List.of())
                .forEachUntilProblem(row -> read.add(row.number("value")));

        assertThat(read.build().toArray()).containsExactly(numbers);
        assertThat(problems.warnings()).isEmpty();
    }

    @Test
    void aNumberStoredAsTextDoesNotBorrowThePointOfTheOthers() throws IOException {
        text("n.xlsx", Downloads.workbookOf("<row r=\"7\"><c><v>2.5</v></c><c t=\"str\"><v>1.234</v></c></row>"));

        assertThat(problems.warnings().toString()).contains("n.xlsx:7: '1.234' is stored as text");
    }

    @Test
    void aFormulaWithoutAResultIsNotEmpty() throws IOException {
        assertThat(text("n.xlsx", Downloads.workbookOf("<row><c><f>B2*2</f><v></v></c></row>")))
                .isEqualTo("\"=B2*2\"\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            book.xlsx | more than one sheet that could be meant: 'Notes', 'Table 1'. Choose one after a # in the file's name, as in "book.xlsx#Notes"
            book.xlsx#Table 2 | There is no sheet 'Table 2'. There are 'Notes', 'Table 1', 'Empty'.
            feet.gpkg | more than one layer that could be meant: 'centres', 'zones'.
            town.topojson#roads | There is no layer 'roads'. There are 'town'.
            degrees.geojson#roads | has one layer only
            web.zip#town.dbf | There is no file 'town.dbf'. There are 'web.cpg', 'web.dbf'
            gone.xlsx#Table 1 | gone.xlsx: The file does not exist.
            """)
    void aPartIsNeverGuessed(String name, String message) {
        assertThatThrownBy(() -> text(name)).hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"metadata.txt", "data/981_MetaData.csv", "B01-Table-Notes.txt", "Terms of use.txt"})
    void aDescriptionInAnArchiveIsMeantOnlyIfNamedOrAlone(String name) throws IOException {
        byte[] paper = Downloads.bytes("about\n");
        byte[] both = Downloads.zip(Map.of("metadata/banknotes.csv", TABLE, name, paper));

        assertThat(text("a.zip", both)).isEqualTo("zone,jobs\n1,20\n");
        assertThat(text("a.zip#" + name, both)).isEqualTo("about\n");
        assertThat(text("a.zip", Downloads.zip(Map.of(name, paper)))).isEqualTo("about\n");
    }

    @Test
    void anArchiveGivesItsOnlyTableOrTheNamedOne() throws IOException {
        byte[] book = Files.readAllBytes(temp.resolve("book.xlsx"));
        byte[] one = Downloads.zip(Map.of("data/a.csv", TABLE, "README.txt", book, "__MACOSX/data/._a.csv", book));
        byte[] two = Downloads.zip(Map.of("data/a.csv", TABLE, "data/b.xlsx", book));

        assertThat(List.of(
                        text("a.zip", one),
                        text("a.zip#DATA/a.csv", two),
                        text("a.zip#a.csv", two),
                        text("a.csv.gz", Downloads.gzip(TABLE)),
                        text("unpacked.csv.gz", TABLE),
                        text("a#1.csv", TABLE)))
                .containsOnly("zone,jobs\n1,20\n");
        assertThat(text("a.zip#data/b.xlsx#Notes", two)).isEqualTo("\"A made-up town\"\n");
        assertRefused("a.zip", two, "more than one file that could be meant: 'data/a.csv', 'data/b.xlsx'.");
        assertRefused("a.zip#data/b.xlsx", two, "as in \"a.zip#data/b.xlsx#Notes\"");
    }

    @Test
    void otherFormatsAreRefusedByName() throws IOException {
        byte[] old = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0, (byte) 0xA1};

        assertRefused("a.xls", old, "an old Excel workbook");
        assertRefused("a.zip", Downloads.zip(Map.of("a.xls", old)), "a.zip#a.xls: This is an old Excel workbook");
        assertRefused(
                "a.ods",
                Downloads.bytes("PK\3\4" + "\0".repeat(26) + "mimetypeapplication/vnd.oasis.opendocument.spreadsheet"),
                "a LibreOffice workbook");
        assertRefused("a.parquet.gz", Downloads.gzip(Downloads.bytes("PAR1\025")), "a Parquet file");
        assertRefused("a.csv", Files.readAllBytes(temp.resolve("grid.dbf")), "This is a dBase file.");
        assertRefused("a.csv", Files.readAllBytes(temp.resolve("feet.gpkg")), "the ending .gpkg");
        assertRefused("a.omx.gz", Downloads.gzip(TABLE), "A .omx file is not read from within an archive.");
        assertRefused("a.xlsx", TABLE, "is not a zip archive or a workbook");
        assertRefused("a.gpkg", Downloads.bytes("version https://git-lfs.github.com"), "Git LFS pointer");
    }

    @Test
    void whatUnpacksToTooMuchIsRefusedWhateverItsHeaderSays() throws IOException {
        byte[] zeros = new byte[21_000_000];
        byte[] honest = Downloads.zip(Map.of("a.csv", zeros));
        ByteBuffer lying = ByteBuffer.wrap(honest.clone()).order(ByteOrder.LITTLE_ENDIAN);
        int directory = lying.getInt(honest.length - 6);
        lying.putInt(directory + 24, 15);

        assertRefused("a.csv.gz", Downloads.gzip(zeros), "unpacks to more than 20 MB");
        assertRefused("a.zip", honest, "unpacks to more than 20 MB");
        assertRefused("a.zip", lying.array(), "unpacks to more than 20 MB");
        assertRefused("a.xlsx", lying.array(), "unpacks to more than 20 MB");
    }

    @Test
    void aLargeArchiveIsRefusedUnread() throws IOException {
        try (RandomAccessFile sparse =
                new RandomAccessFile(temp.resolve("a.zip").toFile(), "rw")) {
            sparse.setLength(250_000_001);
        }

        assertThatThrownBy(() -> text("a.zip")).hasMessageContaining("larger than 250 MB");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<row><c r='ZZZZZZ1'><v>1</v></c></row>",
                "<row r='2000000000'><c><v>1</v></c></row>",
                "<row><c t='s'><v>999999999</v></c></row>",
                "<row><c t='s'><v>11</v></c></row>"
            })
    void aSheetCannotAskForMoreThanItHolds(String rows) throws IOException {
        assertRefused("a.xlsx", Downloads.workbookOf(rows), "The file is damaged");
    }

    @Test
    void aChangedByteInAnArchiveIsNoticed() throws IOException {
        byte[] zip = Downloads.zip(Map.of("a.csv", TABLE));
        zip[38] ^= 4;
        byte[] gzip = Downloads.gzip(TABLE);

        assertRefused("a.zip", zip, "damaged");
        assertRefused("a.csv.gz", Arrays.copyOf(gzip, gzip.length - 3), "cut short");
    }

    @Test
    void aCodePageThatIsNotStatedIsTakenFromTheHeaderOrWarnedOf() throws IOException {
        byte[] table =
                Objects.requireNonNull(Downloads.unzip(temp.resolve("web.zip")).get("web.dbf"));

        table[29] = (byte) 0xC8;
        assertThat(text("a.dbf", table)).contains("Łąka");
        assertThat(problems.warnings()).isEmpty();
        table[29] = 0;
        assertThat(text("a.dbf", table)).contains("£¹ka");
        assertThat(problems.warnings().toString()).contains("read as Windows-1252");
    }

    @Test
    void aGeoPackageWithUnsavedChangesIsRefused() throws IOException {
        Files.write(temp.resolve("feet.gpkg-wal"), TABLE);

        assertThatThrownBy(() -> text("feet.gpkg#zones")).hasMessageContaining("open in another program");
    }
}
