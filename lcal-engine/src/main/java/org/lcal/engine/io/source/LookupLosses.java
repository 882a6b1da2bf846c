package org.lcal.engine.io.source;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.source.TableZones.Piece;
import org.lcal.engine.io.tables.Column;
import org.lcal.engine.io.tables.Formula;
import org.lcal.engine.io.tables.ZoneTable;
import org.lcal.engine.numerics.Numbers;

/** The rows of published tables that their lookups take to none of the model's zones, and how much they hold. */
final class LookupLosses {
    private final Map<ZoneTable, TableZones> tables;
    private final Map<ZoneTable, Loss> losses = new LinkedHashMap<>();

    /** The tables that may have lost rows which belong to the model. */
    private final Set<ZoneTable> doubtful = new HashSet<>();

    private record Loss(Place first, Set<String> codes, Set<String> amounts) {}

    LookupLosses(Map<ZoneTable, TableZones> tables) {
        this.tables = tables;
    }

    private TableZones zonesOf(Column column) {
        return Objects.requireNonNull(tables.get(column.table()));
    }

    private List<Piece> lost(Column column, int sector) {
        return zonesOf(column).lost(column, sector);
    }

    /** Of a column that loses some rows. */
    private Loss lossOf(Column column, int sector) {
        return losses.computeIfAbsent(
                column.table(),
                table -> new Loss(
                        lost(column, sector).get(0).place(column, sector),
                        new LinkedHashSet<>(),
                        new LinkedHashSet<>()));
    }

    /** The name is the sector's. */
    void add(int sector, String name, String quantity, Formula formula) {
        for (Column column : formula.columns()) {
            lost(column, sector).forEach(piece -> lossOf(column, sector).codes().add(piece.code()));
            if (!lost(column, sector).isEmpty() && !zonesOf(column).losesOnlyOthers(column, sector)) {
                doubtful.add(column.table());
            }
        }
        Map<ZoneTable, Double> amounts = new LinkedHashMap<>();
        if (Recoding.COUNTS.contains(quantity)) {
            formula.addends().forEach(addend -> measure(addend, sector, amounts));
        }
        amounts.forEach((table, amount) -> Objects.requireNonNull(losses.get(table))
                .amounts()
                .add(Numbers.amount(amount) + " of the " + quantity + " of " + name));
    }

    /** An addend whose columns lose different rows has no value in them, so then each column speaks for itself. */
    private void measure(Formula addend, int sector, Map<ZoneTable, Double> amounts) {
        List<Column> columns = addend.columns();
        List<List<Piece>> lost =
                columns.stream().map(column -> lost(column, sector)).distinct().toList();
        if (lost.size() == 1 && !lost.get(0).isEmpty()) {
            amounts.merge(
                    columns.get(0).table(),
                    Piece.sum(lost.get(0), piece -> roughly(addend, sector, piece)),
                    Double::sum);
            return;
        }
        for (Column column : columns) {
            List<Piece> own = lost(column, sector);
            if (!own.isEmpty() && !zonesOf(column).kind(column).equals(Optional.of(TableZones.Kind.RATE))) {
                lossOf(column, sector)
                        .amounts()
                        .add(Numbers.amount(Piece.sum(own, piece -> column.roughly(sector, piece.code())))
                                + " in the column " + Problems.quote(column.heading()));
            }
        }
    }

    private static double roughly(Formula addend, int sector, Piece piece) {
        try {
            return addend.of(column -> column.roughly(sector, piece.code()), addend.place());
        } catch (BadInput e) {
            // A row that the model does not use need not have a value.
            return 0;
        }
    }

    /** A modeller who has listed the zones means to leave others out, so those are only worth a line in the log. */
    void report(boolean zonesAreListed, Problems problems) {
        for (Map.Entry<ZoneTable, Loss> entry : losses.entrySet()) {
            Loss loss = entry.getValue();
            String what = "The lookup takes all or part of " + Reference.quoted(loss.codes())
                    + " to no zone of the model that can have observations. That "
                    + (loss.amounts().isEmpty()
                            ? "is left out."
                            : "leaves out " + String.join(", ", loss.amounts()) + ".");
            if (zonesAreListed && !doubtful.contains(entry.getKey())) {
                problems.tell(loss.first(), what);
            } else {
                problems.warn(
                        loss.first(),
                        what,
                        "If they belong to the model, add them to the lookup. If not, the key where can leave them out.");
            }
        }
    }
}
