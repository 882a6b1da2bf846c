package org.lcal.engine.io.source;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.lcal.engine.io.names.ZoneNames;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.tables.PairTable;
import org.lcal.engine.io.text.MissingValue;
import org.lcal.engine.numerics.Numbers;

/** Adds up the cells of a file of flows, a row a consuming zone, and keeps count of what it cannot place. */
final class FlowCounts implements PairTable.Cells {
    /** Subtotals match the sum of their flows this nearly, since they also count those that are withheld. */
    private static final double NEARLY = 0.05;

    /** NaN where a mark says that the flow is not known. */
    final float[] flows;

    private final FlowSource source;
    private final int size;
    private final Optional<FlowRecoding> recoding;
    private final FlowDiagonal diagonal;

    /** For each row and then each column of the file, its flows with zones of the model and those with others. */
    private final double[] inside;

    private final double[] outside;
    private double ofStrangers;
    private double total;
    private int marked;

    /** With a recoding, rows and columns are its zones. Without one they are the model's, of which there are this many. */
    FlowCounts(FlowSource source, int size, Optional<FlowRecoding> recoding) {
        this.recoding = recoding;
        this.source = source;
        this.size = size;
        diagonal = new FlowDiagonal(size);
        flows = new float[size * size];
        inside = new double[2 * size];
        outside = new double[2 * size];
    }

    @Override
    public void add(Place place, int row, int column, String text, DoubleSupplier number) {
        boolean mark = text.isEmpty() || MissingValue.standsForCount(text);
        if (row >= 0 && column >= 0) {
            if (mark) {
                mark(place, row, column, text);
            } else {
                add(place, row, column, number.getAsDouble());
            }
        } else if (!mark) {
            add(place, row, column, orNothing(number));
        }
    }

    /** What is not in the model need not be a number: it may be a note, or a column of names. */
    private static double orNothing(DoubleSupplier number) {
        try {
            return number.getAsDouble();
        } catch (BadInput e) {
            return 0;
        }
    }

    /** NaN is a mark. */
    void add(Place place, int row, int column, double value) {
        if (row < 0 || column < 0) {
            spread(place, row, column, value > 0 ? value : 0);
        } else if (Double.isNaN(value)) {
            mark(place, row, column, "");
        } else if (value < 0) {
            throw new BadInput(
                    place,
                    "The flow is negative, " + Numbers.amount(value) + ".",
                    "If that is a code for a count that is withheld or not known, replace it by a mark such as x, and set"
                            + " withheldBelow or marks: unknown for this file. Otherwise give the flow, not a net flow.");
        } else {
            spread(place, row, column, Range.NOT_NEGATIVE.require(value, place, "The flow"));
        }
    }

    /** From the file's zones to the model's. NaN makes each pair that it reaches unknown. */
    private void spread(Place place, int row, int column, double value) {
        if (recoding.isEmpty()) {
            put(row, column, value);
            return;
        }
        List<FlowRecoding.Share> rows = recoding.get().shares(row, place);
        List<FlowRecoding.Share> columns = recoding.get().shares(column, place);
        double before = total;
        for (FlowRecoding.Share from : rows) {
            for (FlowRecoding.Share to : columns) {
                put(from.area(), to.area(), value * from.share() * to.share());
                if (value != 0) {
                    diagonal.note(row, column, from, to);
                }
            }
        }
        if (rows.size() > 1 || columns.size() > 1) {
            recoding.get().noteSplit(total - before);
        }
    }

    private void put(int row, int column, double value) {
        boolean inModel = row >= 0 && column >= 0;
        if (inModel) {
            flows[index(row, column)] += (float) value;
        }
        if (!(value > 0) || row == ZoneNames.TOTAL || column == ZoneNames.TOTAL) {
            return;
        }
        total += value;
        if (inModel) {
            inside[row] += value;
            inside[size + column] += value;
        } else {
            ofStrangers += value;
            if (row >= 0 || column >= 0) {
                outside[row >= 0 ? row : size + column] += value;
            }
        }
    }

    /** Once a file is read: what its own zones show, if they were recoded and the settings do not say. */
    FlowDiagonal.Finding diagonalBeforeRecoding() {
        return recoding.filter(any -> source.diagonal().isEmpty())
                .map(own -> diagonal.finding(own.met()))
                .orElse(FlowDiagonal.Finding.SOUND);
    }

    /** A file without the flows within its zones lacks some of those between the parts of a split one. */
    void forgetFlowsWithinSplitZones() {
        if (lacksDiagonal() || diagonalBeforeRecoding() == FlowDiagonal.Finding.ABSENT) {
            recoding.stream()
                    .flatMap(own -> own.met().stream())
                    .forEach(parts -> parts.forEach(from -> parts.stream()
                            .filter(to -> to.area() != from.area())
                            .forEach(to -> put(from.area(), to.area(), Double.NaN))));
        }
    }

    private boolean lacksDiagonal() {
        return source.diagonal().filter(FlowSource.Diagonal.ABSENT::equals).isPresent();
    }

    private int index(int row, int column) {
        return source.table().transpose() ? column * size + row : row * size + column;
    }

    /** Whether the settings say what a mark means. */
    boolean takesMarks() {
        return source.marks().isPresent() || source.limit() > 0;
    }

    private void mark(Place place, int row, int column, String text) {
        if (row == column && lacksDiagonal()) {
            return;
        }
        String flow = "The flow is " + (text.isEmpty() ? "empty" : Problems.quote(text));
        boolean unknown = source.marks().filter(FlowSource.Gap.UNKNOWN::equals).isPresent();
        int stated = MissingValue.limit(text);
        if (stated > Math.max(1, source.limit())) {
            throw new BadInput(
                    place, flow + ", which is a withheld count.", "Set withheldBelow: " + stated + " for this file.");
        }
        if (!takesMarks()) {
            throw new BadInput(
                    place,
                    flow + (text.isEmpty() ? "." : ", which is a mark and no number."),
                    (row == column
                                    ? "If the table has no flows within a zone, set diagonal: absent for this file. "
                                    : "")
                            + "If small counts are withheld, set withheldBelow to the least count that is published."
                            + " If this means no flow, set marks: zero, and if it could be any, marks: unknown.");
        }
        marked++;
        spread(place, row, column, unknown && stated == 0 ? Double.NaN : 0);
    }

    /** The sum of all flows in the file. */
    double total() {
        return total;
    }

    /** The digits that a sum of the flows is good for. Single precision holds whole counts exactly, but not parts of them. */
    int digits() {
        return recoding.filter(FlowRecoding::hasSplits).isPresent() ? 6 : 9;
    }

    /** The sum of the flows from or to zones that the scenario lacks. */
    double ofStrangers() {
        return ofStrangers;
    }

    /** Whether most rows, or most columns, have their own sum once or several times over under zones that the scenario lacks. */
    boolean hasSubtotals() {
        return IntStream.of(0, size).anyMatch(first -> {
            double[] times = IntStream.range(first, first + size)
                    .filter(k -> inside[k] > 0)
                    .mapToDouble(k -> outside[k] / inside[k])
                    .toArray();
            return 2
                            * Arrays.stream(times)
                                    .filter(own -> Math.abs(own - Math.max(1, Math.rint(own))) < NEARLY)
                                    .count()
                    > times.length;
        });
    }

    /** How many cells had a mark in place of a number. */
    int marked() {
        return marked;
    }
}
