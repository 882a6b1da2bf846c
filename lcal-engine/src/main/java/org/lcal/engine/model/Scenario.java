package org.lcal.engine.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.numerics.Partition;

/** One year of a region: zones, sectors, observations and transport costs. Immutable. */
public final class Scenario {
    private final Zoning zoning;
    private final Structure structure;
    private final Cell[][] cells;
    private final Map<Integer, Costs> costs;
    private final boolean[] consumed;
    private final boolean[] responsive;
    private final @Nullable Grid attractors;
    private final @Nullable Grid levels;

    /** The data of one cell. */
    public interface Cells {
        Cell at(int sector, int zone);
    }

    /** Takes the costs by sector index. Every transportable sector needs them before it can be solved. */
    public Scenario(Zoning zoning, Structure structure, Cells source, Map<Integer, Costs> costs) {
        this(zoning, structure, tabulate(zoning, structure, source), costs, null, null);
    }

    private static Cell[][] tabulate(Zoning zoning, Structure structure, Cells source) {
        Cell[][] cells = new Cell[structure.sectors().size()][zoning.size()];
        for (int n = 0; n < cells.length; n++) {
            for (int z = 0; z < zoning.size(); z++) {
                cells[n][z] = source.at(n, z);
            }
        }
        return cells;
    }

    private Scenario(
            Zoning zoning,
            Structure structure,
            Cell[][] cells,
            Map<Integer, Costs> costs,
            @Nullable Grid attractors,
            @Nullable Grid levels) {
        this.attractors = attractors;
        this.levels = levels;
        this.zoning = zoning;
        this.structure = structure;
        this.costs = Map.copyOf(costs);
        int sectors = structure.sectors().size();
        this.cells = cells;
        consumed = new boolean[sectors];
        responsive = new boolean[sectors];
        for (DemandCurve curve : structure.demands()) {
            consumed[curve.good()] |= curve.maximum() > 0;
            responsive[curve.good()] |= curve.isElastic();
        }
        for (Substitution set : structure.substitutions()) {
            for (Substitution.Option option : set.options()) {
                responsive[option.good()] |=
                        set.dispersion() > 0 && set.options().size() > 1;
            }
        }
    }

    public Zoning zoning() {
        return zoning;
    }

    public Structure structure() {
        return structure;
    }

    public int sectorCount() {
        return cells.length;
    }

    public int zoneCount() {
        return zoning.size();
    }

    public Sector sector(int sector) {
        return structure.sectors().get(sector);
    }

    public List<Label> sectorLabels() {
        return structure.sectors().stream().map(Sector::label).toList();
    }

    public Cell cell(int sector, int zone) {
        return cells[sector][zone];
    }

    public Costs costs(int sector) {
        return Objects.requireNonNull(costs.get(sector), () -> "no transport costs for " + describe(sector));
    }

    /** Whether every transportable sector has its costs. */
    public boolean hasCosts() {
        return Arrays.stream(transportable()).allMatch(costs::containsKey);
    }

    public boolean hasSameCells(Scenario other) {
        return Arrays.deepEquals(cells, other.cells);
    }

    /** Whether the other has the same zones, parameters and cells, and shares these costs. */
    public boolean isSameAs(Scenario other) {
        return zoning.equals(other.zoning)
                && structure.equals(other.structure)
                && costs.equals(other.costs)
                && Objects.equals(attractors, other.attractors)
                && Objects.equals(levels, other.levels)
                && hasSameCells(other);
    }

    /** Whether anything consumes the sector. One that nothing consumes is exogenous and has no shadow prices. */
    public boolean isConsumed(int sector) {
        return consumed[sector];
    }

    public boolean isTransportable(int sector) {
        return consumed[sector] && sector(sector).hasDispersion();
    }

    /** Whether the sector is consumed where it is produced, as land and floorspace are. */
    public boolean isLocal(int sector) {
        return consumed[sector] && !sector(sector).hasDispersion();
    }

    /** Whether the good's price moves the demand for it, by elasticity or substitution. */
    public boolean isResponsive(int sector) {
        return responsive[sector];
    }

    /** The goods grouped by who can stand in for whom, directly or through others. */
    public Partition substitutes() {
        Partition groups = new Partition(sectorCount());
        for (Substitution set : structure.substitutions()) {
            set.options()
                    .forEach(option ->
                            groups.join(option.good(), set.options().get(0).good()));
        }
        return groups;
    }

    /** The indices of the transportable sectors. */
    public int[] transportable() {
        return sectorsWhere(this::isTransportable).toArray();
    }

    public IntStream sectorsWhere(IntPredicate condition) {
        return IntStream.range(0, sectorCount()).filter(condition);
    }

    public IntStream zonesWhere(IntPredicate condition) {
        return IntStream.range(0, zoneCount()).filter(condition);
    }

    /** Whether a later year's structure has these sectors in this order, and the same transportable ones. */
    public boolean hasSectorsOf(Structure later) {
        return later.sectors().size() == sectorCount()
                && IntStream.range(0, sectorCount())
                        .allMatch(n -> later.sectors().get(n).label().id()
                                == sector(n).label().id())
                && Arrays.equals(withStructure(later).transportable(), transportable());
    }

    /** For messages: {@code sector 7 'Flats'}. */
    public String describe(int sector) {
        return "sector " + sector(sector).label();
    }

    /** For messages: {@code sector 7 'Flats' in zone 3 'Harbour'}. */
    public String describe(int sector, int zone) {
        return describe(sector) + " in zone " + zoning.label(zone);
    }

    public Scenario withStructure(Structure changed) {
        return new Scenario(zoning, changed, cells, costs, attractors, levels);
    }

    public Scenario withCells(Cells changed) {
        return new Scenario(zoning, structure, tabulate(zoning, structure, changed), costs, attractors, levels);
    }

    public Scenario withCosts(Map<Integer, Costs> changed) {
        return new Scenario(zoning, structure, cells, changed, attractors, levels);
    }

    public Map<Integer, Costs> costs() {
        return costs;
    }

    /** A later year has attractors that come from the year before, not from observations. */
    public Scenario withAttractors(Grid given) {
        return new Scenario(zoning, structure, cells, costs, given, levels);
    }

    Optional<Grid> givenAttractors() {
        return Optional.ofNullable(attractors);
    }

    /** Has calibration keep the mean of these shadow prices, in place of 0, wherever the level is its to choose. */
    public Scenario withLevels(@Nullable Grid shadowPrices) {
        return new Scenario(zoning, structure, cells, costs, attractors, shadowPrices);
    }

    public Optional<Grid> levels() {
        return Optional.ofNullable(levels);
    }

    /** Whether adding one amount to all of a transportable sector's prices changes its flows. */
    public boolean levelMovesFlows(int sector) {
        return sector(sector).logitScale() != 0 || !zoning.nests().isEmpty();
    }

    /** The local goods that a sector consumes. */
    public int[] localInputs(int sector) {
        return structure.demands().stream()
                .filter(curve -> curve.consumer() == sector && curve.maximum() > 0 && isLocal(curve.good()))
                .mapToInt(DemandCurve::good)
                .toArray();
    }

    /**
     * The scenario that Tranus's {@code lcal -f} solves: transportable production is exogenous and nothing demands it,
     * so only the local sectors are left and no transport costs are needed.
     */
    public Scenario landOnly() {
        List<DemandCurve> demands = structure.demands().stream()
                .filter(curve -> !isTransportable(curve.good()))
                .toList();
        Cells frozen = (n, z) -> isTransportable(n)
                ? cells[n][z].withProduction(cells[n][z].total(), 0).withExogenousDemand(0)
                : cells[n][z];
        return new Scenario(zoning, structure.withDemands(demands), frozen, Map.of());
    }
}
