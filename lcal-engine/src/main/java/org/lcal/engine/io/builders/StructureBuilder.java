package org.lcal.engine.io.builders;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Duplicates;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.IncrementAttraction;
import org.lcal.engine.model.Iteration;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Substitution;
import org.lcal.engine.numerics.Numbers;

/** Checks sectors and their relations as they are read. Sectors come first; the rest names them by index. */
public final class StructureBuilder {
    private final Problems problems;
    private final Origins origins;
    private final Ids ids = Ids.sectors();
    private final Duplicates duplicates = new Duplicates();
    private final List<Sector> sectors = new ArrayList<>();
    private final List<DemandCurve> demands = new ArrayList<>();
    private final Map<Substitution, Place> substitutions = new LinkedHashMap<>();
    private final List<IncrementAttraction> increments = new ArrayList<>();
    private final List<Attraction> attractions = new ArrayList<>();
    private final Map<Integer, Place> repelling = new TreeMap<>();
    private Iteration iteration = Iteration.USUAL;

    public StructureBuilder(Problems problems, Origins origins) {
        this.origins = origins;
        this.problems = problems;
    }

    public Ids ids() {
        return ids;
    }

    /** Notes that a parameter is left to estimation, so that the number which is added for it only stands in. */
    public void leaveOut(Place place, Parameter parameter) {
        origins.leaveOut(parameter, place);
    }

    public void setIteration(Place place, Iteration controls) {
        Range.NOT_NEGATIVE.require(controls.convergence(), place, "The convergence threshold");
        Range.NOT_NEGATIVE.require(controls.smoothing(), place, "The smoothing");
        iteration = controls;
    }

    /** The sector is defined even if its parameters are wrong, so that rows that name it raise no false problems. */
    public void add(Place place, Sector sector) {
        String of = " of " + ids.describe(ids.add(place, sector.label()));
        origins.put(Origins.Input.LOCATION, sectors.size(), 0, place);
        sectors.add(sector);
        for (Sector.Level level : List.of(sector.first(), sector.second())) {
            if (level.dispersion() < 0) {
                throw new BadInput(
                        place,
                        "The dispersion" + of + " is negative, " + Numbers.amount(level.dispersion())
                                + ", which has no working meaning in Tranus.",
                        "Give a positive one, or 0 for a sector that is not transported.");
            }
            Range.NOT_NEGATIVE.require(level.dispersion(), place, "The dispersion" + of);
            Range.NOT_NEGATIVE.require(level.priceScale(), place, "The price scale" + of);
        }
        if (sector.first().dispersion() == 0 && sector.hasDispersion()) {
            throw new BadInput(
                    place,
                    "The dispersion" + of + " is 0 on the first level only, with which Tranus locates nothing.",
                    "Give a first-level dispersion, or set both to 0.");
        }
        Range.SHARE.require(sector.logitScale(), place, "The logit scale" + of);
        Range.between(0, 10).require(sector.attractorExponent(), place, "The attractor exponent" + of);
        Range.between(0, 2).require(sector.priceCostRatio(), place, "The price-cost ratio" + of);
    }

    public void add(Place place, DemandCurve curve) {
        String pair = " of " + ids.describe(curve.consumer()) + " for " + ids.describe(curve.good());
        duplicates.refuse(place, List.of("demand", curve.consumer(), curve.good()), () -> "a demand" + pair);
        demands.add(curve);
        origins.put(Origins.Input.DEMAND, curve.consumer(), curve.good(), place);
        Range.NOT_NEGATIVE.require(curve.minimum(), place, "The minimum demand" + pair);
        Range.NOT_NEGATIVE.require(curve.maximum(), place, "The maximum demand" + pair);
        Range.NOT_NEGATIVE.require(curve.elasticity(), place, "The elasticity of the demand" + pair);
        CellsBuilder.requireOrdered(place, "demand" + pair, curve.minimum(), curve.maximum());
        Sector.Type consumer = sectors.get(curve.consumer()).type();
        Sector.Type good = sectors.get(curve.good()).type();
        if ((consumer == Sector.Type.TRANSFORMING && good != Sector.Type.STOCK)
                || (good == Sector.Type.TRANSFORMING && consumer != Sector.Type.STOCK)) {
            throw new BadInput(
                    place,
                    "The demand" + pair + " links a transforming sector (type 2) with one that is no stock (type 1).",
                    "Change a type, or remove the demand.");
        }
    }

    public void add(Place place, Substitution set) {
        String of = " of " + ids.describe(set.consumer());
        Range.NOT_NEGATIVE.require(set.dispersion(), place, "The substitution dispersion" + of);
        Range.SHARE.require(set.logitScale(), place, "The substitution logit scale" + of);
        if (substitutions.keySet().stream().anyMatch(other -> other.firstOnly() != set.firstOnly())
                || (set.firstOnly()
                        && (set.logitScale() != 1
                                || set.options().stream().anyMatch(option -> option.penalty() != 1)))) {
            throw new BadInput(
                    place,
                    "Tranus can hold firstOnly substitutes only with a logit scale of 1, penalties of 1, and no sets of the other kind.",
                    "Remove firstOnly, and give one set for each choice.");
        }
        Duplicates within = new Duplicates();
        for (Substitution.Option option : set.options()) {
            String good = ids.describe(option.good());
            origins.put(Origins.Input.SUBSTITUTES, set.consumer(), option.good(), place);
            Range.NOT_NEGATIVE.require(option.penalty(), place, "The penalty" + of + " on " + good);
            within.refuse(place, option.good(), () -> good + " among these substitutes");
            if (option.good() == set.consumer()) {
                throw new BadInput(
                        place, "The substitutes" + of + " include that sector itself.", "Remove it from them.");
            }
        }
        for (Substitution.Option option : set.governed()) {
            duplicates.refuse(
                    place,
                    List.of("substitute", set.consumer(), option.good()),
                    () -> "a set of substitutes" + of + " with " + ids.describe(option.good()));
        }
        if (!set.options().isEmpty()) {
            substitutions.put(set, place);
        }
    }

    public void add(Place place, IncrementAttraction row) {
        duplicates.refuse(
                place,
                List.of("increment", row.sector(), row.attracting()),
                () -> pair(row.sector(), row.attracting()));
        for (double value :
                List.of(row.first(), row.second(), row.productionFactor(), row.priceFactor(), row.capacityFactor())) {
            Range.ANY.require(value, place, "A factor of " + pair(row.sector(), row.attracting()));
        }
        increments.add(row);
    }

    public void add(Place place, Attraction row) {
        String pair = pair(row.sector(), row.attracting());
        duplicates.refuse(place, List.of("attraction", row.sector(), row.attracting()), () -> pair);
        Range.ANY.require(row.first(), place, "The weight of " + pair);
        Range.ANY.require(row.second(), place, "The weight of " + pair);
        attractions.add(row);
        origins.put(Origins.Input.ATTRACTORS, row.sector(), row.attracting(), place);
        if (row.first() < 0 || row.second() < 0) {
            repelling.putIfAbsent(row.sector(), place);
        }
    }

    private String pair(int sector, int attracting) {
        return "an attraction of " + ids.describe(sector) + " by " + ids.describe(attracting);
    }

    public Structure build(Place file) {
        origins.file(
                file,
                Origins.Input.LOCATION,
                Origins.Input.DEMAND,
                Origins.Input.SUBSTITUTES,
                Origins.Input.ATTRACTORS);
        if (sectors.isEmpty()) {
            throw new BadInput(file, "There are no sectors.", "List at least one.");
        }
        return new Structure(iteration, sectors, demands, List.copyOf(substitutions.keySet()), increments, attractions);
    }

    /** The checks that need the whole scenario. */
    public void checkAgainst(Scenario scenario) {
        for (int n = 0; n < sectors.size(); n++) {
            if (sectors.get(n).hasDispersion() && !scenario.isConsumed(n)) {
                problems.error(
                        ids.place(n),
                        "Nothing consumes " + ids.describe(n) + ", yet it has a dispersion, and Tranus stops at that.",
                        "Add a demand for it, or set its dispersions to 0.");
            }
        }
        substitutions.forEach((set, place) -> set.options().stream()
                .filter(option -> demands.stream()
                        .noneMatch(curve -> curve.consumer() == set.consumer() && curve.good() == option.good()))
                .forEach(option -> problems.warn(
                        place,
                        "There is no demand of " + ids.describe(set.consumer()) + " for its substitute "
                                + ids.describe(option.good()) + ", which so takes a share at no cost.",
                        "Add the demand, or remove the substitute.")));
        repelling.forEach((n, place) -> {
            double[] attractors = Attractors.of(scenario, n);
            IntStream.range(0, attractors.length)
                    .filter(z -> scenario.isTransportable(n) && !(attractors[z] >= 0))
                    .findFirst()
                    .ifPresent(z -> problems.error(
                            place,
                            "This negative weight gives " + scenario.describe(n, z) + " a negative attractor.",
                            "Raise the weight until no zone's weighted sum of production is negative."));
        });
    }
}
