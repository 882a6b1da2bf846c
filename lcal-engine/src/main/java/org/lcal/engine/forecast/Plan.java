package org.lcal.engine.forecast;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Premises;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;

/**
 * A year as it is planned, before it is solved: its cells, the increments that lead to it, and what the year after must
 * undo. It rests on the calibrated base year alone, so that the files of all later scenarios can be written with any
 * calibration.
 */
public final class Plan {
    private final Year base;
    private final SupplyTies ties;
    private final Capacity capacity;
    private final Scenario scenario;
    private final List<Increment> increments;
    private final Grid tax;
    private final Occupancy.Aftermath aftermath;

    /** The sectors of which Tranus has spread a regional increment, so that their amounts by zone are unknown. */
    private final Set<Integer> spread;

    /** The base year. A parent zone gets the weight that Tranus records for it. */
    public Plan(Year base, SupplyTies ties) {
        Scenario given = base.scenario();
        Grid weights = new Grid(IntStream.range(0, given.sectorCount())
                .mapToObj(n -> Attractors.weights(given, n))
                .toArray(double[][]::new));
        this.base = base;
        this.ties = ties;
        capacity = new Capacity(base, ties);
        scenario = given.zoning().nests().isEmpty()
                ? given
                : given.withCells((n, z) -> given.cell(n, z).withWeight(weights.at(n, z)));
        increments = List.of();
        tax = Grid.zeros(given);
        aftermath = new Occupancy.Aftermath(
                Grid.of(
                        given,
                        (n, z) -> given.zoning().isParent(z)
                                ? 0
                                : given.cell(n, z).observed() > 0
                                        ? given.cell(n, z).observed()
                                        : base.induced().at(n, z)),
                List.of());
        spread = Set.of();
    }

    private Plan(
            Plan previous, Scenario scenario, List<Increment> increments, Grid tax, Occupancy.Aftermath aftermath) {
        base = previous.base;
        ties = previous.ties;
        capacity = previous.capacity;
        this.scenario = scenario;
        this.increments = increments;
        this.tax = tax;
        this.aftermath = aftermath;
        spread = new HashSet<>(previous.spread);
        increments.stream()
                .filter(each -> each.kind() == Increment.Kind.REGIONAL)
                .forEach(each -> spread.add(each.sector()));
    }

    /** The next year, with the same parameters. */
    public Plan next(List<Change> changes) {
        return next(scenario.structure(), List.of(), changes);
    }

    /**
     * The next year. Throws {@link Obstacle.Met} for a change that has no meaning.
     *
     * @param given the increments that are in Tranus's terms already
     */
    public Plan next(Structure structure, List<Increment> given, List<Change> changes) {
        Scenario start = Increment.applyByZone(scenario.withStructure(structure), aftermath.increments());
        Changes worded = new Changes(start, spread, changes);
        List<Increment> stated = Increment.summingRegional(
                Stream.concat(given.stream(), worded.increments().stream()).toList());
        Scenario before = Increment.applyByZone(start, stated);
        Grid taxed = taxAfter(
                start,
                Stream.concat(given.stream().filter(each -> !givesRent(each, start)), worded.increments().stream()));
        List<Increment> supply = new Supply(before, ties, taxed).add(worded.supply());
        Scenario built = Increment.applyByZone(before, supply);
        Occupancy occupancy = new Occupancy(base, before, built, aftermath.expected(), ties, capacity);
        List<Increment> weights = occupancy.increments();
        Scenario occupied = Increment.applyByZone(built, weights);
        List<Increment> idle = supply.isEmpty() ? List.of() : Supply.idle(base.scenario(), before, occupied);
        return new Plan(
                this,
                Increment.applyByZone(occupied, idle),
                Stream.of(aftermath.increments(), stated, supply, weights, idle)
                        .flatMap(List::stream)
                        .toList(),
                taxed,
                occupancy.aftermath());
    }

    /** Value added for a local good in a zone that has none of it yet is its rent, and no tax. */
    private static boolean givesRent(Increment increment, Scenario start) {
        return increment.zone() != Increment.REGION
                && start.isLocal(increment.sector())
                && !Premises.offers(start, List.of(increment.sector()), increment.zone());
    }

    private Grid taxAfter(Scenario start, Stream<Increment> stated) {
        Scenario taxed = Increment.applyByZone(
                start,
                stated.filter(each -> each.kind() == Increment.Kind.VALUE_ADDED).toList());
        return taxed == start
                ? tax
                : Grid.of(
                        start,
                        (n, z) -> tax.at(n, z)
                                + taxed.cell(n, z).valueAdded()
                                - start.cell(n, z).valueAdded());
    }

    /** All that Tranus must be told to get here from the year before, in the order in which it must apply them. */
    public List<Increment> increments() {
        return increments;
    }

    /** What has been added to each cell's value added since the base year. */
    public Grid tax() {
        return tax;
    }
}
