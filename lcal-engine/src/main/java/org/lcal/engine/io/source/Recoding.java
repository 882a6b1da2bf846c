package org.lcal.engine.io.source;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.source.TableZones.Kind;
import org.lcal.engine.io.source.TableZones.Piece;
import org.lcal.engine.io.tables.Column;
import org.lcal.engine.io.tables.Formula;
import org.lcal.engine.io.tables.ZoneTable;
import org.lcal.engine.numerics.Numbers;

/**
 * Works out one sector's quantities in the model's zones, from tables that may have others. Each addend of a formula is
 * worked out in the zones that its columns share, and then summed or averaged. Where they share none, each column is
 * brought to the model's zone first, and model.yaml must say whether it holds counts or rates.
 */
final class Recoding {
    static final Set<String> COUNTS = Set.of("exogenousProduction", "production", "exogenousDemand");

    private final int sector;
    private final Map<String, Formula> formulas;
    private final Map<ZoneTable, TableZones> tables;

    /** The formulas go by quantity. */
    Recoding(int sector, Map<String, Formula> formulas, Map<ZoneTable, TableZones> tables) {
        this.sector = sector;
        this.formulas = formulas;
        this.tables = tables;
    }

    private TableZones zonesOf(Column column) {
        return Objects.requireNonNull(tables.get(column.table()));
    }

    void check() {
        formulas.values()
                .forEach(formula ->
                        formula.columns().forEach(column -> zonesOf(column).check(column, sector)));
    }

    /** The first row from which a zone's first quantity comes. */
    Place place(int zone) {
        return formulas.values().stream()
                .filter(formula -> !formula.columns().isEmpty())
                .findFirst()
                .map(formula -> place(formula, zone))
                .orElseGet(() -> formulas.values().iterator().next().place());
    }

    private Place place(Formula formula, int zone) {
        return formula.columns().stream()
                .findFirst()
                .map(column -> pieces(column, zone).get(0).place(column, sector))
                .orElse(formula.place());
    }

    private List<Piece> pieces(Column column, int zone) {
        return zonesOf(column).pieces(column, sector, zone);
    }

    /** The last names the cell in a failure. */
    Optional<Double> value(String quantity, int zone, Supplier<String> what) {
        return Optional.ofNullable(formulas.get(quantity)).map(new Cell(quantity, zone, what)::of);
    }

    /** One quantity in one zone. */
    private final class Cell {
        private final String quantity;
        private final int zone;
        private final Supplier<String> what;

        Cell(String quantity, int zone, Supplier<String> what) {
            this.quantity = quantity;
            this.zone = zone;
            this.what = what;
        }

        double of(Formula formula) {
            if (formula.columns().stream().allMatch(column -> isWhole(pieces(column, zone)))) {
                return byColumns(formula);
            }
            double sum = 0;
            for (Formula addend : formula.addends()) {
                sum += addend(addend);
            }
            return sum;
        }

        private static boolean isWhole(List<Piece> pieces) {
            return pieces.size() == 1 && pieces.get(0).share() == 1;
        }

        private double addend(Formula addend) {
            List<Column> columns = addend.columns();
            if (columns.isEmpty() || !shareZones(columns)) {
                return byColumns(addend);
            }
            List<Piece> pieces = pieces(columns.get(0), zone);
            if (COUNTS.contains(quantity)) {
                // A rate times a number, such as a density times a fixed area, is still no sum.
                return areAll(columns, Kind.RATE) ? byColumns(addend) : Piece.sum(pieces, piece -> in(addend, piece));
            }
            // A ratio of counts is the ratio of their sums. An attractor can be a size as well as a weight.
            return areAll(columns, Kind.COUNT) || quantity.equals("attractor")
                    ? byColumns(addend)
                    : mean(columns.get(0), pieces, piece -> in(addend, piece));
        }

        private boolean shareZones(List<Column> columns) {
            return columns.stream()
                            .map(column -> List.of(
                                    zonesOf(column).zoning,
                                    pieces(column, zone).stream()
                                            .map(piece -> new Piece(piece.key(), piece.share(), piece.absent()))
                                            .toList()))
                            .distinct()
                            .count()
                    == 1;
        }

        private boolean areAll(List<Column> columns, Kind kind) {
            return columns.stream()
                    .allMatch(column -> zonesOf(column).kind(column).equals(Optional.of(kind)));
        }

        /** In one of the table's own zones. */
        private double in(Formula formula, Piece piece) {
            return formula.of(
                    column -> number(column, piece),
                    formula.columns().isEmpty()
                            ? formula.place()
                            : formula.columns().get(0).place(sector, piece.code()));
        }

        private double number(Column column, Piece piece) {
            return piece.absent()
                    ? column.absent(sector, piece.code(), what)
                    : column.number(sector, piece.code(), what);
        }

        private double byColumns(Formula formula) {
            return formula.of(column -> converted(column, formula), place(formula, zone));
        }

        private double converted(Column column, Formula formula) {
            List<Piece> pieces = pieces(column, zone);
            if (isWhole(pieces)) {
                return number(column, pieces.get(0));
            }
            String heading = Problems.quote(column.heading());
            Kind kind = zonesOf(column)
                    .kind(column)
                    .orElseThrow(() -> new BadInput(
                            formula.place(),
                            "The column " + heading + " of " + column.table().file()
                                    + " must be brought to the model's zones before the " + quantity
                                    + " can be worked out, and it is open whether to sum it or to take its mean.",
                            "Add counts: [" + heading + "] to that table to sum it, or rates: [" + heading
                                    + "] to take its mean."));
            return kind == Kind.COUNT
                    ? Piece.sum(pieces, piece -> number(column, piece))
                    : mean(column, pieces, piece -> number(column, piece));
        }

        /** A piece without weight needs no value. Where none has any, all count by their shares. */
        private double mean(Column column, List<Piece> pieces, ToDoubleFunction<Piece> value) {
            if (pieces.size() == 1) {
                return value.applyAsDouble(pieces.get(0));
            }
            ToDoubleFunction<Piece> weight = weights(column, pieces);
            double total = Piece.sum(pieces, weight);
            return total == 0
                    ? Piece.sum(pieces, value) / Piece.sum(pieces, piece -> 1)
                    : Piece.sum(pieces, piece -> {
                                double own = weight.applyAsDouble(piece);
                                return own == 0 ? 0 : own * value.applyAsDouble(piece);
                            })
                            / total;
        }

        private ToDoubleFunction<Piece> weights(Column column, List<Piece> pieces) {
            Optional<Formula> named = zonesOf(column).weight;
            List<Formula> terms = named.map(List::of)
                    .orElseGet(() -> Stream.of("production", "exogenousProduction")
                            .map(formulas::get)
                            .filter(Objects::nonNull)
                            .toList());
            boolean usable = named.isPresent()
                    || (!COUNTS.contains(quantity)
                            && terms.stream()
                                    .flatMap(term -> term.columns().stream())
                                    .anyMatch(own -> !areAll(List.of(own), Kind.RATE)));
            if (!usable || !terms.stream().allMatch(term -> covers(term, column, pieces))) {
                throw new BadInput(
                        column.place(),
                        "The column " + Problems.quote(column.heading())
                                + " needs a weighted mean where the lookup joins zones, but "
                                + (named.isPresent() ? "its weight" : "the sector's production")
                                + " is not known in all of this table's zones.",
                        "Give the table a weight: a column on the same zones, or weight: 1 for a plain mean.");
            }
            // Only what is occupied pays rent.
            Optional<Formula> vacancy = Optional.ofNullable(formulas.get("vacancy"))
                    .filter(own -> named.isEmpty() && !quantity.equals("vacancy") && covers(own, column, pieces));
            return piece -> {
                double weight =
                        terms.stream().mapToDouble(term -> in(term, piece)).sum();
                if (weight < 0) {
                    throw new BadInput(
                            column.place(sector, piece.code()),
                            "The weight of this row is negative, " + Numbers.amount(weight) + ".",
                            "Give a count of 0 or more.");
                }
                return weight > 0 && vacancy.isPresent() ? weight * (1 - in(vacancy.get(), piece)) : weight;
            };
        }

        /** Whether a formula can be worked out in the pieces of another column. */
        private boolean covers(Formula formula, Column other, List<Piece> pieces) {
            return formula.columns().stream()
                    .allMatch(column -> zonesOf(column).zoning.equals(zonesOf(other).zoning)
                            && pieces(column, zone).stream()
                                    .map(Piece::key)
                                    .collect(Collectors.toSet())
                                    .containsAll(pieces.stream().map(Piece::key).toList()));
        }
    }
}
