package org.lcal.engine.io.packed;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellAddress;
import org.lcal.engine.io.problems.BadInput;

/** A first pass over a workbook. The library that reads it allocates by the addresses and indices that it finds. */
final class WorkbookSurvey {
    /** Excel's own limits. */
    private static final int MOST_ROWS = 1_048_576;

    private static final Pattern ADDRESS = Pattern.compile("[A-Z]{1,3}\\d{1,7}");

    /** Far more than a double has digits. The time to parse a number grows with the square of its length. */
    private static final int LONGEST_NUMBER = 100;

    /** The library compares each of them with every later cell. */
    private static final int MOST_ARRAY_FORMULAS = 1000;

    private final Content file;
    private long strings;
    private long lastString = -1;
    private long cells;
    private int arrayFormulas;
    private boolean formats;
    private boolean lacksResults;

    private int rowWidth;
    private String cellType = "n";
    private boolean awaitsResult;

    private WorkbookSurvey(Content file) {
        this.file = file;
    }

    /** Fails unless the workbook is whole and within the sizes. */
    static WorkbookSurvey of(Content file) throws IOException {
        ZipEntries zip = new ZipEntries(file);
        List<Content> parts = zip.names().stream()
                .map(name -> zip.open(new FileName(name, "")))
                .toList();
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        WorkbookSurvey survey = new WorkbookSurvey(file);
        for (Content part : parts) {
            if (part.name().file().matches("(?i)xl/(worksheets/)?[^/]*\\.xml")) {
                try (InputStream in = part.bytes().open()) {
                    survey.read(factory.createXMLStreamReader(in));
                } catch (BadInput e) {
                    throw e;
                } catch (XMLStreamException | RuntimeException e) {
                    throw Workbook.unreadable(file);
                }
            }
        }
        survey.require(survey.lastString < survey.strings);
        return survey;
    }

    boolean hasFormats() {
        return formats;
    }

    /** Whether a program has written formulas without calculating them. */
    boolean lacksResults() {
        return lacksResults;
    }

    private void read(XMLStreamReader xml) throws XMLStreamException {
        cells = 0;
        arrayFormulas = 0;
        boolean inSheet = false;
        while (xml.hasNext()) {
            xml.next();
            if (xml.hasName() && xml.getLocalName().equals("sheetData")) {
                inSheet = xml.isStartElement();
            } else if (xml.isStartElement() && inSheet) {
                startInSheet(xml);
            } else if (xml.isStartElement()) {
                strings += xml.getLocalName().equals("si") ? 1 : 0;
                formats |= xml.getLocalName().equals("cellXfs");
            } else if (xml.isEndElement() && xml.getLocalName().equals("c")) {
                lacksResults |= awaitsResult;
            }
        }
    }

    private void startInSheet(XMLStreamReader xml) throws XMLStreamException {
        String address = xml.getAttributeValue(null, "r");
        switch (xml.getLocalName()) {
            case "row" -> {
                require(address == null || Integer.parseInt(address) <= MOST_ROWS);
                rowWidth = 0;
            }
            case "c" -> {
                require(address == null || ADDRESS.matcher(address).matches());
                int width = address == null ? rowWidth + 1 : new CellAddress(address).getColumn() + 1;
                cells += Math.max(0, width - rowWidth);
                rowWidth = Math.max(rowWidth, width);
                if (cells > Sizes.TABLE) {
                    throw Sizes.exceeded(file.place(), "As text, a sheet is larger than", Sizes.TABLE);
                }
                cellType = Objects.requireNonNullElse(xml.getAttributeValue(null, "t"), "n");
                awaitsResult = false;
            }
            case "f" -> {
                awaitsResult = true;
                if ("array".equals(xml.getAttributeValue(null, "t")) && ++arrayFormulas > MOST_ARRAY_FORMULAS) {
                    throw new BadInput(
                            file.place(),
                            "A sheet has more than " + MOST_ARRAY_FORMULAS
                                    + " array formulas, which take too long to read.",
                            "Replace them with their values, or save the sheet as CSV UTF-8.");
                }
            }
            case "v" -> {
                String value = xml.getElementText();
                require(value.length() <= LONGEST_NUMBER || !cellType.equals("n"));
                awaitsResult &= value.isEmpty() && cellType.equals("n");
                if (cellType.equals("s") && !value.isEmpty()) {
                    lastString = Math.max(lastString, Integer.parseInt(value));
                }
            }
            default -> {}
        }
    }

    private void require(boolean sound) {
        if (!sound) {
            throw Workbook.unreadable(file);
        }
    }
}
