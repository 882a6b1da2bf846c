package org.lcal.engine.estimation.papers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.diagnosis.Finding;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.estimation.papers.HousingTables.Row;
import org.lcal.engine.estimation.papers.HousingTables.Table;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Parameters;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Substitution;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/** Takes the steps of the papers that are asked for, each on the results of the one before. */
public final class PaperMethods {

    private final HousingTables data;
    private final PaperOptions options;
    private final Function<Scenario, Calibration> calibrator;
    private final Workers workers;
    private final Consumer<String> progress;
    private final List<String> cautions = new ArrayList<>();
    private List<Finding> obstacles = List.of();

    /** The calibrator decides which sectors take part, as in land-only mode. */
    public PaperMethods(
            HousingTables data,
            PaperOptions options,
            Function<Scenario, Calibration> calibrator,
            Workers workers,
            Consumer<String> progress) {
        this.data = data;
        this.options = options;
        this.calibrator = calibrator;
        this.workers = workers;
        this.progress = progress;
    }

    private record Solved(PricesAndQuantities state, List<Finding> errors) {}

    private Solved solve(Scenario scenario) {
        Calibration calibration = calibrator.apply(scenario);
        return new Solved(PricesAndQuantities.of(calibration.equilibrium()), calibration.errors());
    }

    public PaperResults estimate(Scenario scenario) {
        HousingMarket market = new HousingMarket(scenario, data, options.sales());
        List<Rent> rents = Rent.estimate(scenario, market);
        boolean penalised = options.penalties().isPresent() || data.has(Table.SURVEY) || data.has(Table.HOUSEHOLDS);
        Scenario rented = withRents(scenario, rents);
        Scenario given = penalised ? rented.withStructure(withModernSets(scenario)) : rented;
        Solved before = solve(given);
        Grid prices = before.state().price();
        List<SizeCurve> curves = options.demand()
                ? market.types().stream()
                        .map(type -> market.curve(type, prices))
                        .toList()
                : List.of();
        Scenario curved = given.withStructure(withCurves(given, curves));
        List<FittedValue> starting = withinBounds(StartingPenalties.estimate(curved, prices, data), curved.structure());
        Scenario started = curved.withStructure(FittedValue.applyAll(starting, curved.structure()));

        PaperOptions.PenaltyFit judging = options.penalties().orElse(PaperOptions.PenaltyFit.DEFAULT);
        PenaltyProblem judge =
                new PenaltyProblem(given, before.state(), List.of(), judging, data.rows(Table.CONSUMPTION), workers);
        double misfit = Vectors.norm(judge.at(given.structure()));
        PenaltyFitter.Result fit = new PenaltyFitter.Result(List.of(), List.of());
        Structure result = given.structure();
        // If the curves and starting penalties from the data fit worse than the given ones, fit from those instead.
        for (Scenario start : started.structure().equals(result) ? List.of(started) : List.of(started, given)) {
            PenaltyFitter.Result attempt = options.penalties()
                    .map(each -> new PenaltyFitter(start, before.state(), each, data.rows(Table.CONSUMPTION), workers)
                            .fit(given.structure(), progress))
                    .orElse(fit);
            Structure candidate = FittedValue.applyAll(
                    attempt.estimates().stream().map(PaperMethods::cut).toList(), start.structure());
            double reached = Vectors.norm(judge.at(candidate));
            List<Finding> errors = reached <= misfit && before.errors().isEmpty()
                    ? solve(given.withStructure(candidate)).errors()
                    : List.of();
            obstacles = errors.isEmpty() ? obstacles : errors;
            if (reached <= misfit && errors.isEmpty()) {
                fit = attempt;
                result = candidate;
                break;
            }
            cautions.add((start.structure().equals(given.structure())
                            ? "The fitted parameters"
                            : "The estimated demand curves and penalties")
                    + " were not handed on: "
                    + (reached <= misfit
                            ? "the model does not calibrate with them."
                            : "their misfit is " + Numbers.percent(reached) + ", and that of the given ones "
                                    + Numbers.percent(misfit) + "."));
        }
        cautions.addAll(fit.cautions());
        double after = Vectors.norm(judge.at(result));
        return new PaperResults(
                given.structure(),
                Parameters.of(result.equals(given.structure()) ? rented : given.withStructure(result)),
                rents,
                data.rows(Table.SALES).size(),
                market.soldTypes().stream()
                        .mapToInt(type -> market.sales(type).size())
                        .sum(),
                curves,
                starting,
                fit.estimates(),
                misfit,
                after,
                totals(given, judge),
                List.copyOf(cautions),
                obstacles);
    }

    private static FittedValue cut(FittedValue estimate) {
        return new FittedValue(
                estimate.unknown(), Numbers.cut(estimate.value(), ParameterEstimate.DIGITS), estimate.standardError());
    }

    /** A price is value added plus inputs, so housing that consumes land gets its rent less the land as value added. */
    private Scenario withRents(Scenario scenario, List<Rent> rents) {
        Consumption consumption = new Consumption(scenario);
        Grid prices = rents.stream().anyMatch(rent -> consumption.hasInputs(rent.type()))
                ? solve(scenario).state().price()
                : null;
        Map<List<Integer>, Cell> changed = new HashMap<>();
        int tooLow = 0;
        for (Rent rent : rents) {
            Cell cell = scenario.cell(rent.type(), rent.zone());
            double inputs = prices != null && consumption.hasInputs(rent.type())
                    ? prices.at(rent.type(), rent.zone()) - cell.valueAdded()
                    : 0;
            tooLow += rent.rent() < inputs ? 1 : 0;
            changed.put(
                    List.of(rent.type(), rent.zone()),
                    cell.withPrices(
                            Numbers.cut(rent.rent(), ParameterEstimate.DIGITS),
                            Numbers.cut(Math.max(0, rent.rent() - inputs), ParameterEstimate.DIGITS)));
        }
        if (tooLow > 0) {
            cautions.add("In " + tooLow
                    + " cells the rent is below the cost of the inputs, such as land, so their value added is 0.");
        }
        return scenario.withCells((n, z) -> changed.getOrDefault(List.of(n, z), scenario.cell(n, z)));
    }

    /** Old-style rows have no place for a penalty, so rows that describe one choice become one set. */
    private static Structure withModernSets(Scenario scenario) {
        List<Substitution> old = scenario.structure().substitutions();
        List<Substitution> sets = old.stream()
                .map(set -> !set.firstOnly()
                        ? set
                        : new Substitution(
                                set.consumer(),
                                set.dispersion(),
                                set.logitScale(),
                                set.options().stream()
                                        .sorted(Comparator.comparingInt(Substitution.Option::good))
                                        .toList(),
                                false))
                .toList();
        for (int k = 0; k < sets.size(); k++) {
            if (old.get(k).firstOnly()
                    && Collections.frequency(sets, sets.get(k))
                            != sets.get(k).options().size()) {
                throw new TableProblem(
                        Table.SUBSTITUTES,
                        old.get(k).consumer(),
                        "The old-style substitutes of "
                                + scenario.describe(old.get(k).consumer())
                                + " differ from row to row, and so cannot take penalties.",
                        "Give one set of substitutes, with penalties, for each choice.");
            }
        }
        return scenario.structure().withSubstitutions(sets.stream().distinct().toList());
    }

    private Structure withCurves(Scenario scenario, List<SizeCurve> curves) {
        Map<Integer, Double> spending = new TreeMap<>();
        data.rows(Table.EXPENDITURE).forEach(row -> spending.put(row.household(), row.amount()));
        List<DemandCurve> demands = scenario.structure().demands();
        for (SizeCurve curve : curves) {
            demands = curve.split(demands, spending);
        }
        return scenario.structure().withDemands(demands);
    }

    private List<FittedValue> withinBounds(List<FittedValue> estimates, Structure structure) {
        Interval bounds =
                options.penalties().orElse(PaperOptions.PenaltyFit.DEFAULT).bounds();
        List<FittedValue> bounded = new ArrayList<>();
        for (FittedValue estimate : estimates) {
            if (!bounds.contains(estimate.value())) {
                cautions.add("The starting value of " + estimate.unknown().describe(structure) + " came out as "
                        + Numbers.rounded(estimate.value(), 3) + " and was moved to the bound of "
                        + Numbers.amount(bounds.clamp(estimate.value())) + ".");
            }
            bounded.add(
                    cut(new FittedValue(estimate.unknown(), bounds.clamp(estimate.value()), estimate.standardError())));
        }
        return bounded;
    }

    /** At the parameters that the judge last saw. */
    private List<PaperResults.Total> totals(Scenario scenario, PenaltyProblem judge) {
        List<PaperResults.Total> totals = new ArrayList<>();
        for (int n = 0; n < scenario.sectorCount(); n++) {
            int type = n;
            if (judge.production(n) > 0) {
                double observed = Vectors.sum(
                        scenario.zoning().onHosts(z -> scenario.cell(type, z).observed()));
                totals.add(new PaperResults.Total(-1, n, observed, judge.production(n)));
            }
        }
        double[] modelled = judge.consumption();
        for (int w = 0; w < modelled.length; w++) {
            Row row = data.rows(Table.CONSUMPTION).get(w);
            totals.add(new PaperResults.Total(row.household(), row.type(), row.amount(), modelled[w]));
        }
        return totals;
    }
}
