package org.lcal.engine.io.tranus;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.tranus.Results.Field;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;

/** Writes the table that {@code imploc -J} gives and QTRANUS maps. */
final class IndicatorsWriter {
    private static final double NO_PRICE = 999.9;

    private IndicatorsWriter() {}

    static void write(Path file, Scenario scenario, Results results, String code) throws IOException {
        List<String> zones =
                scenario.zoning().zones().stream().map(IndicatorsWriter::name).toList();
        try (Writer out = Files.newBufferedWriter(Folders.createParent(file), StandardCharsets.UTF_8)) {
            out.write("Scen, Sector, Zone, TotProd, TotDem, ProdCost, Price, MinRes, MaxRes, Adjust\n");
            for (int n = 0; n < scenario.sectorCount(); n++) {
                String start = code + ", " + name(scenario.sector(n).label()) + ", ";
                for (int z = 0; z < zones.size(); z++) {
                    Cell cell = Results.stored(scenario, n, z);
                    double price = results.at(Field.PRICE, n, z);
                    out.append(start).append(zones.get(z));
                    for (double value : new double[] {
                        cell.exogenousProduction() + results.at(Field.INDUCED, n, z),
                        cell.exogenousDemand() + results.at(Field.INDUCED_DEMAND, n, z),
                        results.at(Field.PRODUCTION_COST, n, z),
                        price,
                        cell.minimum(),
                        cell.maximum(),
                        price == 0 ? NO_PRICE : 100 * results.at(Field.SHADOW_PRICE, n, z) / price
                    }) {
                        out.append(", ").append(Numbers.exact(value));
                    }
                    out.append('\n');
                }
            }
        }
    }

    /**
     * QTRANUS splits rows at every comma and knows no quoting, so separators in a name become blanks. The id in front
     * keeps spreadsheets from taking a name for a formula.
     */
    private static String name(Label label) {
        return (label.id() + " " + label.name()).replaceAll("[,;\t] ?", " ").strip();
    }
}
