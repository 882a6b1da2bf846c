package org.lcal.engine.io.tranus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.lcal.engine.forecast.Increment;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Substitution;
import org.lcal.engine.model.Zoning;

/** The rows of each text section for a scenario: ids as integers, names as strings, the rest as doubles. */
final class TextRows {
    private final Study study;
    private final Scenario scenario;
    private final Structure structure;
    private final Zoning zoning;
    private final List<Increment> increments;

    TextRows(Study study, Scenario scenario) {
        this(study, scenario, List.of());
    }

    TextRows(Study study, Scenario scenario, List<Increment> increments) {
        this.increments = increments;
        this.study = study;
        this.scenario = scenario;
        structure = scenario.structure();
        zoning = scenario.zoning();
    }

    /** Whether substitutes go on the rows of section 2.2, which rules out a section 2.3. */
    boolean isOldStyle() {
        return structure.substitutions().stream().anyMatch(Substitution::firstOnly);
    }

    /** Whether a row says no more than leaving it out does. */
    static boolean isDefault(Section section, List<Object> row) {
        if (section == Section.RESTRICTIONS) {
            return row.subList(2, 4).equals(List.of(0.0, Cell.UNBOUNDED));
        }
        return section.file == TextKind.L0E && row.stream().skip(2).allMatch(value -> value.equals(0.0));
    }

    /** The rows of a section, with one for every cell in those of L0E. */
    List<List<Object>> of(Section section) {
        return switch (section) {
            case STUDY -> List.of(row(study.code(), study.name()));
            case SCENARIOS -> map(study.scenarios(), s -> row(s.code(), s.name(), s.previous()));
            case ZONES -> zones(0, zoning.firstLevel());
            case SUB_ZONES -> map(zoning.nests(), this::nest);
            case EXTERNAL_ZONES -> zones(zoning.internal(), zoning.size());
            case OBSERVATIONS ->
                cells(
                        false,
                        c -> row(
                                c.exogenousProduction(),
                                c.observed(),
                                c.exogenousDemand(),
                                c.startPrice(),
                                c.valueAdded(),
                                c.weight()));
            case EXPORTS -> cells(true, c -> row(c.exogenousDemand()));
            case IMPORTS -> cells(true, c -> row(c.minimum(), c.maximum(), c.valueAdded(), c.weight()));
            case RESTRICTIONS -> cells(false, c -> row(c.minimum(), c.maximum()));
            case ITERATION -> map(List.of(structure.iteration()), i -> row(i.limit(), i.convergence(), i.smoothing()));
            case SECTORS -> map(structure.sectors(), TextRows::sector);
            case DEMANDS -> map(structure.demands(), this::demand);
            case SUBSTITUTIONS -> isOldStyle() ? List.of() : map(structure.substitutions(), this::substitution);
            case INCREMENTS ->
                map(
                        structure.incrementAttractions(),
                        a -> row(
                                id(a.sector()),
                                id(a.attracting()),
                                a.first(),
                                a.second(),
                                a.productionFactor(),
                                a.priceFactor(),
                                a.capacityFactor()));
            case ATTRACTIONS ->
                map(structure.attractions(), a -> row(id(a.sector()), id(a.attracting()), a.first(), a.second()));
            default ->
                map(
                        increments.stream()
                                .filter(each -> IncrementsReader.sectionOf(each.kind()) == section)
                                .toList(),
                        this::increment);
        };
    }

    private List<Object> increment(Increment each) {
        List<Object> row = row(id(each.sector()));
        if (each.kind() != Increment.Kind.REGIONAL) {
            row.add(
                    each.zone() == Increment.REGION
                            ? 0
                            : zoning.label(each.zone()).id());
        }
        row.addAll(each.amounts());
        return row;
    }

    private List<List<Object>> zones(int from, int to) {
        return map(zoning.zones().subList(from, to), zone -> row(zone.id(), zone.name()));
    }

    private List<Object> nest(Zoning.Nest nest) {
        List<Object> row = row(zoning.label(nest.parent()).id());
        zones(nest.from(), nest.to()).forEach(row::addAll);
        return row;
    }

    private List<List<Object>> cells(boolean external, Function<Cell, List<Object>> values) {
        List<List<Object>> rows = new ArrayList<>();
        for (int n = 0; n < scenario.sectorCount(); n++) {
            for (int z = 0; z < zoning.size(); z++) {
                if (zoning.isExternal(z) == external) {
                    List<Object> row = row(id(n), zoning.label(z).id());
                    row.addAll(values.apply(scenario.cell(n, z)));
                    rows.add(row);
                }
            }
        }
        return rows;
    }

    private static List<Object> sector(Sector s) {
        return row(
                s.label().id(),
                s.label().name(),
                s.first().dispersion(),
                s.second().dispersion(),
                s.first().priceScale(),
                s.second().priceScale(),
                s.logitScale(),
                s.attractorExponent(),
                s.priceCostRatio(),
                s.type().code(),
                s.target());
    }

    private List<Object> demand(DemandCurve curve) {
        double maximum = curve.maximum() == curve.minimum() ? 0 : curve.maximum();
        List<Object> row = row(id(curve.consumer()), id(curve.good()), curve.minimum(), maximum, curve.elasticity());
        for (Substitution set : structure.substitutions()) {
            if (set.firstOnly()
                    && set.consumer() == curve.consumer()
                    && set.options().get(0).good() == curve.good()) {
                row.add(set.dispersion());
                set.options().stream().skip(1).forEach(option -> row.add(id(option.good())));
            }
        }
        return row;
    }

    private List<Object> substitution(Substitution set) {
        List<Object> row = row(id(set.consumer()), set.dispersion(), set.logitScale());
        set.options().forEach(option -> row.addAll(row(id(option.good()), option.penalty())));
        return row;
    }

    private int id(int sector) {
        return scenario.sector(sector).label().id();
    }

    private static List<Object> row(Object... values) {
        return new ArrayList<>(Arrays.asList(values));
    }

    private static <T> List<List<Object>> map(List<T> items, Function<T, List<Object>> toRow) {
        return items.stream().map(toRow).toList();
    }
}
