package org.lcal.engine.io.tranus;

import java.io.BufferedReader;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.builders.CostsBuilder;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Scenario;

/** Reads COST_T.MTX or DISU_T.MTX: a tab-separated block for each transportable sector, a row a consuming zone. */
public final class MtxReader {
    private static final Pattern LEADING_ID = Pattern.compile("\\s*(\\d{1,9})(\\s.*)?", Pattern.DOTALL);

    private final Scenario scenario;
    private final CostsBuilder costs;
    private final CostsBuilder.Measure measure;
    private CostsBuilder.@Nullable Matrix matrix;
    private final Map<Integer, CostsBuilder.Matrix> matrices = new TreeMap<>();
    private int[] columns = new int[0];

    private MtxReader(Scenario scenario, CostsBuilder costs, CostsBuilder.Measure measure) {
        this.scenario = scenario;
        this.costs = costs;
        this.measure = measure;
    }

    /** The matrices by sector. Stops at the first problem, since one fault tends to repeat in every row. */
    public static Map<Integer, CostsBuilder.Matrix> read(
            InputFile file, Scenario scenario, CostsBuilder.Measure measure, CostsBuilder costs) {
        MtxReader reader = new MtxReader(scenario, costs, measure);
        return file.read(() -> {
            try (BufferedReader in = file.open(file.charset())) {
                int number = 0;
                for (String line = in.readLine(); line != null; line = in.readLine()) {
                    reader.line(file.place().at(++number), line);
                }
                return reader.matrices;
            }
        });
    }

    private void line(Place place, String line) {
        String[] cells = line.stripTrailing().split("\t", -1);
        Matcher id = LEADING_ID.matcher(cells[0]);
        if (cells.length == 1) {
            if (id.matches()) {
                int sector = CostsBuilder.transportable(scenario, place, Integer.parseInt(id.group(1)));
                matrix = matrices.computeIfAbsent(sector, n -> costs.newMatrix(place, n, measure));
                columns = new int[0];
            }
        } else if (id.matches()) {
            row(place, Integer.parseInt(id.group(1)), cells);
        } else if (!cells[0].isBlank()) {
            columns = new int[cells.length - 1];
            for (int k = 0; k < columns.length; k++) {
                Matcher zone = LEADING_ID.matcher(cells[k + 1]);
                if (!zone.matches()) {
                    throw new BadInput(
                            place,
                            "The column heading " + Problems.quote(cells[k + 1]) + " is no zone id.",
                            "Export the matrix again.");
                }
                columns[k] = costs.zone(place, Integer.parseInt(zone.group(1)));
            }
        }
    }

    private void row(Place place, int zone, String[] cells) {
        CostsBuilder.Matrix target = matrix;
        if (target == null || cells.length != columns.length + 1) {
            throw new BadInput(
                    place,
                    "The row has " + (cells.length - 1) + " costs, but " + (target == null ? 0 : columns.length)
                            + " zones stand above it under a sector's heading.",
                    "Export the matrix again, with its tabs.");
        }
        int consuming = costs.zone(place, zone);
        for (int k = 0; k < columns.length; k++) {
            String text = cells[k + 1].strip();
            double value = Row.parseReal(text, 0, text.length());
            if (Double.isNaN(value)) {
                throw new BadInput(
                        place,
                        "The cost " + Problems.quote(text) + " is not a number.",
                        "Correct it, or use the C1S file.");
            }
            target.set(place, consuming, columns[k], value);
        }
    }
}
