package org.lcal.engine.estimation.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.lcal.engine.estimation.papers.Unknown.Kind;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Substitution;
import org.lcal.engine.numerics.BoundedLeastSquares;
import org.lcal.engine.numerics.Identifiability;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/** Phase 2 of Capelle et al. (2017), §4: bounded least squares for the penalties of the local substitutes. */
final class PenaltyFitter {
    /** By what factor a dispersion or an elasticity may move from its start. */
    private static final double LEEWAY = 10;

    private final Scenario scenario;
    private final PaperOptions.PenaltyFit options;
    private final List<Unknown> unknowns = new ArrayList<>();
    private final PenaltyProblem problem;
    private final boolean hasConsumption;

    /** The estimates, and what a modeller should know about how well the data determine them. */
    record Result(List<FittedValue> estimates, List<String> cautions) {}

    PenaltyFitter(
            Scenario scenario,
            PricesAndQuantities state,
            PaperOptions.PenaltyFit options,
            List<HousingTables.Row> consumption,
            Workers workers) {
        this.scenario = scenario;
        this.options = options;
        hasConsumption = !consumption.isEmpty();
        Structure structure = scenario.structure();
        for (int s = 0; s < structure.substitutions().size(); s++) {
            Substitution set = structure.substitutions().get(s);
            if (set.dispersion() == 0
                    || set.options().size() < 2
                    || !set.goods().stream().allMatch(scenario::isLocal)) {
                continue;
            }
            for (int k = 0; k < set.options().size(); k++) {
                unknowns.add(new Unknown(Kind.PENALTY, s, k));
                Unknown elasticity = new Unknown(Kind.ELASTICITY, s, k);
                int curve = elasticity.curve(structure);
                if (options.elasticities()
                        && curve >= 0
                        && structure.demands().get(curve).isElastic()) {
                    unknowns.add(elasticity);
                }
            }
            if (options.dispersions()) {
                unknowns.add(new Unknown(Kind.DISPERSION, s, 0));
            }
        }
        problem = new PenaltyProblem(scenario, state, unknowns, options, consumption, workers);
        double[] residuals = unknowns.isEmpty() ? new double[0] : problem.at(structure);
        if (residuals.length == 0 || !Double.isFinite(Vectors.norm(residuals))) {
            throw new TableProblem(
                    HousingTables.Table.SCENARIO,
                    0,
                    "No sector chooses among observed local substitutes, so there are no penalties to fit.",
                    "Remove estimate.penalties.");
        }
    }

    /** Starts from the scenario's own values and from the other penalties, and keeps the better end. */
    Result fit(Structure other, Consumer<String> progress) {
        double[] own = Unknown.values(unknowns, scenario.structure());
        double[] lower = logs(
                k -> unknowns.get(k).kind() == Kind.PENALTY ? options.bounds().lowest() : own[k] / LEEWAY);
        double[] upper = logs(
                k -> unknowns.get(k).kind() == Kind.PENALTY ? options.bounds().highest() : own[k] * LEEWAY);
        Function<double[], BoundedLeastSquares.Fit> from = start -> {
            progress.accept("fitting " + own.length + " parameters");
            return new BoundedLeastSquares(0, 400, 1e-8)
                    .minimise(problem, start, lower, upper, Vectors.filled(own.length, 1));
        };
        double[] first = logs(k -> own[k]);
        double[] second = logs(
                k -> unknowns.get(k).kind() == Kind.PENALTY ? unknowns.get(k).valueIn(other) : own[k]);
        BoundedLeastSquares.Fit best = from.apply(first);
        if (!Arrays.equals(first, second)) {
            BoundedLeastSquares.Fit fit = from.apply(second);
            best = fit.norm() < best.norm() * (1 - 1e-6) ? fit : best;
        }
        return explain(best, lower, upper);
    }

    private double[] logs(IntToDoubleFunction value) {
        return Vectors.of(unknowns.size(), k -> StrictMath.log(Math.max(value.applyAsDouble(k), 1e-300)));
    }

    private Result explain(BoundedLeastSquares.Fit fit, double[] lower, double[] upper) {
        double[] logs = fit.point();
        int freedom = Math.max(1, problem.at(logs).length - logs.length);
        Identifiability information = new Identifiability(problem.jacobian(logs));
        List<FittedValue> estimates = new ArrayList<>();
        List<Integer> bound = new ArrayList<>();
        List<Integer> vague = new ArrayList<>();
        for (int k = 0; k < logs.length; k++) {
            double value = StrictMath.exp(logs[k]);
            double spread = information.standardError(k);
            double relative = Double.isFinite(spread) ? spread * fit.norm() / Math.sqrt(freedom) : spread;
            // The joint fit's residuals are shrunk by its shadow prices, so they understate its error.
            estimates.add(new FittedValue(
                    unknowns.get(k),
                    value,
                    options.joint() && Double.isFinite(relative) ? Double.NaN : value * relative));
            if (logs[k] <= lower[k] || logs[k] >= upper[k]) {
                bound.add(k);
            } else if (relative > 0.5 && Double.isFinite(relative) && !options.joint()) {
                vague.add(k);
            }
        }
        List<String> cautions = new ArrayList<>();
        for (List<Integer> group : information.confounded()) {
            cautions.add(
                    group.size() == 1
                            ? "The data say nothing about " + names(group) + "."
                            : "The data cannot tell apart " + names(group) + ": " + why(group));
        }
        if (!bound.isEmpty()) {
            cautions.add("These ended on a bound, so the best fit lies beyond it: " + names(bound)
                    + ". See estimate.penalties.bounds.");
        }
        if (!vague.isEmpty()) {
            cautions.add("These have a standard error above half their value: " + names(vague) + "."
                    + (hasConsumption ? "" : " A table of consumption by household would help."));
        }
        return new Result(estimates, cautions);
    }

    private String why(List<Integer> group) {
        Unknown first = unknowns.get(group.get(0));
        if (group.stream().anyMatch(k -> unknowns.get(k).set() != first.set())) {
            return "other values fit just as well.";
        }
        return group.stream().anyMatch(k -> unknowns.get(k).kind() == Kind.DISPERSION)
                ? "dispersion and penalties appear only as a product."
                : scenario.structure().substitutions().get(first.set()).logitScale() == 1
                        ? "at logit scale 1 only their ratios matter."
                        : "other values fit just as well.";
    }

    private String names(List<Integer> indices) {
        int shown = indices.size() <= 10 ? indices.size() : 6;
        return indices.stream()
                        .limit(shown)
                        .map(k -> unknowns.get(k).describe(scenario.structure()))
                        .collect(Collectors.joining(", "))
                + (shown < indices.size() ? " and " + (indices.size() - shown) + " more" : "");
    }
}
