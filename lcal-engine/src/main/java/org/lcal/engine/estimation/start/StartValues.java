package org.lcal.engine.estimation.start;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Parameter.Kind;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Substitution;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/**
 * Gives each parameter that a model leaves out a value from which estimation can start. Curves come first, since the
 * others go by what is spent on premises.
 */
public final class StartValues {
    /**
     * The fall in a choice's log-odds if spending doubles. With 1 or less, demand slopes down in a zone of mean
     * spending whatever its curve.
     */
    private static final double RESPONSE_TO_SPENDING = 1;

    private static final List<Kind> OF_CURVE = List.of(Kind.MINIMUM, Kind.MAXIMUM, Kind.ELASTICITY);

    private final Set<Parameter> leftOut;
    private final Map<Parameter, Lack> lacks = new HashMap<>();
    private Scenario scenario;

    /** Why the data give a parameter no start. */
    public enum Lack {
        /** A good of the curve or of the set is transportable. */
        NOT_LOCAL,
        OBSERVATIONS,
        RENT,
        /** There are no costs, or they are the same wherever demand can go. */
        COSTS,
        PRICE
    }

    /** The parameters with their start values. One that has a lack keeps the number that stood in for it. */
    public record Result(Structure structure, Map<Parameter, Lack> lacks) {}

    private StartValues(Scenario scenario, Set<Parameter> leftOut) {
        this.scenario = scenario;
        this.leftOut = leftOut;
    }

    /**
     * Finds the start values.
     *
     * @param scenario with any positive numbers in place of those that are left out
     * @param observedMeans the mean disutility of the sectors that have one
     */
    public static Result of(
            Scenario scenario, Set<Parameter> leftOut, Map<Integer, Double> observedMeans, Workers workers) {
        StartValues start = new StartValues(scenario, leftOut);
        if (!leftOut.isEmpty()) {
            start.curves();
            ObservedUse use = new ObservedUse(start.scenario);
            scenario.structure().substitutions().forEach(set -> start.substitutes(set, use));
            for (int n : scenario.transportable()) {
                start.location(n, use, observedMeans, workers);
            }
        }
        return new Result(start.scenario.structure(), Map.copyOf(start.lacks));
    }

    private void set(Parameter parameter, double value) {
        if (leftOut.contains(parameter)) {
            scenario = scenario.withStructure(Parameter.assign(
                    scenario.structure(), Map.of(parameter, Numbers.cut(value, ParameterEstimate.DIGITS))));
        }
    }

    private static Parameter of(Kind kind, DemandCurve curve) {
        return new Parameter(kind, curve.consumer(), curve.good());
    }

    private Stream<Parameter> leftOutOf(DemandCurve curve) {
        return OF_CURVE.stream().map(kind -> of(kind, curve)).filter(leftOut::contains);
    }

    /** The rent of floorspace includes that of its land, so each such layer takes one more pass. */
    private void curves() {
        List<DemandCurve> curves = scenario.structure().demands();
        long layers = leftOut.stream()
                .filter(parameter -> OF_CURVE.contains(parameter.kind()))
                .map(Parameter::sector)
                .filter(scenario::isLocal)
                .distinct()
                .count();
        for (int pass = 0; pass <= layers; pass++) {
            lacks.clear();
            ObservedUse use = new ObservedUse(scenario);
            List<Integer> open = IntStream.range(0, curves.size())
                    .filter(c -> leftOutOf(curves.get(c)).findAny().isPresent() && canStart(curves.get(c), use))
                    .boxed()
                    .toList();
            for (List<Integer> market : scenario.substitutes().split(scenario.sectorsWhere(n -> true))) {
                market(
                        use,
                        open.stream()
                                .filter(c -> market.contains(curves.get(c).good()))
                                .toList());
            }
        }
    }

    private boolean canStart(DemandCurve curve, ObservedUse use) {
        if (!scenario.isLocal(curve.good())) {
            return lack(leftOutOf(curve), Lack.NOT_LOCAL);
        }
        if (scenario.zoning().hosts().noneMatch(z -> MarketAmounts.isObserved(scenario, curve, z))) {
            return lack(leftOutOf(curve), Lack.OBSERVATIONS);
        }
        return use.meanRent(curve.good()) > 0 || lack(leftOutOf(curve), Lack.RENT);
    }

    /** Returns false. */
    private boolean lack(Stream<Parameter> parameters, Lack lack) {
        parameters.filter(leftOut::contains).forEach(parameter -> lacks.put(parameter, lack));
        return false;
    }

    private void market(ObservedUse use, List<Integer> open) {
        if (open.isEmpty()) {
            return;
        }
        MarketAmounts amounts = new MarketAmounts(use, open);
        for (int c : open) {
            DemandCurve given = use.curves.get(c);
            DemandCurve curve = CurveShape.complete(given, kind -> leftOut.contains(of(kind, given)), amounts.of(c));
            set(of(Kind.MINIMUM, curve), curve.minimum());
            set(of(Kind.MAXIMUM, curve), curve.maximum());
            set(of(Kind.ELASTICITY, curve), curve.elasticity());
        }
    }

    private void substitutes(Substitution set, ObservedUse use) {
        Parameter dispersion =
                new Parameter(Kind.DISPERSION, set.consumer(), set.goods().get(0));
        double cost = Vectors.sum(
                set.options(), option -> option.penalty() * use.spending(set.consumer(), n -> n == option.good()));
        if (!set.goods().stream().allMatch(scenario::isLocal)) {
            lack(Stream.of(dispersion), Lack.NOT_LOCAL);
        } else if (cost > 0) {
            set(dispersion, RESPONSE_TO_SPENDING * StrictMath.pow(cost, set.logitScale() - 1));
        } else {
            lack(Stream.of(dispersion), Lack.RENT);
        }
    }

    /**
     * A scaled logit divides the dispersion by a power of the cheapest cost, which includes the price. A sector without
     * premises responds to its whole price instead.
     */
    private void location(int n, ObservedUse use, Map<Integer, Double> observedMeans, Workers workers) {
        Parameter dispersion = new Parameter(Kind.DISPERSION, n);
        Parameter priceScale = new Parameter(Kind.PRICE_SCALE, n);
        if (!leftOut.contains(dispersion) && !leftOut.contains(priceScale)) {
            return;
        }
        TripLengths trips = scenario.hasCosts() ? new TripLengths(use, n, workers) : null;
        if (trips == null || !trips.offersChoice()) {
            lack(Stream.of(dispersion, priceScale), Lack.COSTS);
            return;
        }
        double price = use.meanPrices()[n];
        double premises = use.spending(n, scenario::isLocal);
        double spending = premises > 0 ? premises : price;
        if (leftOut.contains(priceScale) && !(spending > 0)) {
            lack(Stream.of(priceScale), Lack.PRICE);
            return;
        }
        Sector sector = scenario.sector(n);
        double slope = trips.slopeFor(observedMeans.containsKey(n) ? observedMeans.get(n) : trips.guessedMean());
        double scale = leftOut.contains(priceScale)
                ? RESPONSE_TO_SPENDING / (slope * spending)
                : sector.first().priceScale();
        double cheapest = trips.shortest() + scale * price;
        double unit = cheapest > 0 ? StrictMath.pow(cheapest, sector.logitScale()) : 1;
        set(dispersion, slope * unit);
        set(
                priceScale,
                RESPONSE_TO_SPENDING * unit / (scenario.sector(n).first().dispersion() * spending));
        set(
                new Parameter(Kind.SUB_ZONE_DISPERSION, n),
                scenario.sector(n).first().dispersion());
        set(
                new Parameter(Kind.SUB_ZONE_PRICE_SCALE, n),
                scenario.sector(n).first().priceScale());
    }
}
