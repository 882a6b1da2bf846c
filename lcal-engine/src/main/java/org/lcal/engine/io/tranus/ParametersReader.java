package org.lcal.engine.io.tranus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lcal.engine.io.builders.StructureBuilder;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.IncrementAttraction;
import org.lcal.engine.model.Iteration;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Substitution;

/** Reads an L1E file. */
final class ParametersReader {
    private final Document document;
    private final StructureBuilder builder;
    private final Problems problems;

    private ParametersReader(Document document, StructureBuilder builder, Problems problems) {
        this.document = document;
        this.builder = builder;
        this.problems = problems;
    }

    static Structure read(Document document, StructureBuilder builder, Problems problems) {
        ParametersReader reader = new ParametersReader(document, builder, problems);
        problems.run(() -> reader.iteration(document.single(Section.ITERATION)));
        document.each(Section.SECTORS, problems, reader::sector);
        if (builder.ids().size() >= document.rows(Section.SECTORS).size()) {
            document.each(Section.DEMANDS, problems, reader::demand);
            document.each(Section.SUBSTITUTIONS, problems, reader::substitution);
            document.each(Section.INCREMENTS, problems, reader::increment);
            document.each(Section.ATTRACTIONS, problems, reader::attraction);
        }
        return builder.build(document.file.place());
    }

    private void iteration(Row row) {
        int limit = row.whole(0, 30);
        builder.setIteration(row.place(), new Iteration(limit > 0 ? limit : 20, row.number(1, 0.001), row.number(2)));
    }

    private void sector(Row row) {
        int type = row.whole(9, 0);
        Range.between(0, 2).require(type, row.place(), "The sector type");
        builder.add(
                row.place(),
                new Sector(
                        ZonesReader.label(row, 0),
                        new Sector.Level(row.number(2), row.number(4)),
                        new Sector.Level(row.number(3), row.number(5)),
                        row.number(6),
                        row.number(7, 1),
                        row.number(8),
                        Arrays.stream(Sector.Type.values())
                                .filter(known -> known.code() == type)
                                .findFirst()
                                .orElseThrow(),
                        row.whole(10, 0)));
    }

    private void demand(Row row) {
        int consumer = index(row, 0);
        int good = index(row, 1);
        double minimum = row.number(2);
        double maximum = row.number(3) == 0 ? minimum : row.number(3);
        builder.add(row.place(), new DemandCurve(consumer, good, minimum, maximum, row.number(4)));
        List<Substitution.Option> options = new ArrayList<>(List.of(new Substitution.Option(good, 1)));
        for (int k = 6; k < row.size(); k++) {
            if (row.whole(k, 0) != 0 && index(row, k) != good) {
                options.add(new Substitution.Option(index(row, k), 1));
            }
        }
        if (options.size() > 1 && document.has(Section.SUBSTITUTIONS)) {
            problems.warn(
                    row.place(),
                    "This row goes on with old-style substitutes, which Tranus drops when the file has a section 2.3.",
                    "List them in section 2.3, or end the row with / after the elasticity.");
        } else if (options.size() > 1) {
            builder.add(row.place(), new Substitution(consumer, row.number(5), 1, options, true));
        }
    }

    private void substitution(Row row) {
        List<Substitution.Option> options = new ArrayList<>();
        for (int k = 3; k < row.size() && row.whole(k, 0) != 0; k += 2) {
            row.text(k + 1);
            options.add(new Substitution.Option(index(row, k), row.number(k + 1)));
        }
        builder.add(row.place(), new Substitution(index(row, 0), row.number(1), row.number(2, 1), options, false));
    }

    private void increment(Row row) {
        builder.add(
                row.place(),
                new IncrementAttraction(
                        index(row, 0),
                        index(row, 1),
                        row.number(2),
                        row.number(3),
                        row.number(4),
                        row.number(5),
                        row.number(6)));
    }

    private void attraction(Row row) {
        builder.add(row.place(), new Attraction(index(row, 0), index(row, 1), row.number(2), row.number(3)));
    }

    private int index(Row row, int column) {
        return builder.ids().indexOf(row.place(), row.whole(column));
    }
}
