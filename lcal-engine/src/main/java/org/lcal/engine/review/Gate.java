package org.lcal.engine.review;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.lcal.engine.io.problems.Duplicates;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.settings.GateSettings;
import org.lcal.engine.io.settings.GateSettings.Limits;
import org.lcal.engine.io.settings.GateSettings.Measure;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.review.BaseYear.CellResult;
import org.lcal.engine.review.Verdict.Check;
import org.lcal.engine.review.Verdict.Status;

/** Applies the gate's rules. An unconverged calibration, a NaN and a rule that matches nothing all fail it. */
public final class Gate {
    private final GateSettings settings;
    private final Map<Status, Map<Integer, Limits>> bySector = new EnumMap<>(Status.class);
    private final List<Verdict.Exempt> exempt = new ArrayList<>();

    /** Looks up the sectors and zones that the rules name, noting those that do not exist. */
    public Gate(GateSettings settings, List<Label> sectors, List<Label> zones, Problems problems) {
        this.settings = settings;
        for (Status status : List.of(Status.FAIL, Status.WARN)) {
            Map<Integer, Limits> limits = new TreeMap<>();
            Duplicates named = new Duplicates();
            tier(status)
                    .bySector()
                    .forEach((sector, own) -> problems.run(() -> {
                        int n = sector.resolve(sectors, "sector");
                        named.refuse(sector.place(), n, () -> "a rule for sector " + sectors.get(n));
                        limits.put(n, own);
                    }));
            bySector.put(status, limits);
        }
        for (GateSettings.Exemption cell : settings.exemptions()) {
            problems.run(() -> exempt.add(new Verdict.Exempt(
                    cell.sector().resolve(sectors, "sector"), cell.zone().resolve(zones, "zone"), cell.reason())));
        }
    }

    /** The gate for a scenario's sectors and zones. */
    public static Gate of(GateSettings settings, Scenario scenario, Problems problems) {
        return new Gate(settings, scenario.sectorLabels(), scenario.zoning().zones(), problems);
    }

    private GateSettings.Tier tier(Status status) {
        return status == Status.FAIL ? settings.fail() : settings.warn();
    }

    public Verdict judge(BaseYear baseYear, Optional<Lock> baseline) {
        List<Check> checks = new ArrayList<>(List.of(convergence(baseYear, "the calibration")));
        for (Verdict.Exempt cell : exempt) {
            CellResult result = baseYear.cell(cell.sector(), cell.zone());
            if (!baseYear.pricedSectors().contains(cell.sector())
                    || !baseYear.cells(cell.sector()).contains(result)) {
                checks.add(matchesNothing("gate.exempt", baseYear.describe(result), "that cell has no shadow price"));
            }
        }
        for (Status status : List.of(Status.FAIL, Status.WARN)) {
            Arrays.stream(Measure.values())
                    .filter(Measure::isOnCells)
                    .forEach(measure -> checks.addAll(apply(status, measure, baseYear, baseline, "")));
        }
        return new Verdict(checks, List.copyOf(exempt));
    }

    /** The checks on what the model explains by itself, and on its forecasts. */
    public List<Check> judgeEvidence(ModelResults results, Optional<Lock> baseline) {
        List<Check> checks = new ArrayList<>();
        SectorFigures figures = new SectorFigures(results, baseline);
        for (Status status : List.of(Status.FAIL, Status.WARN)) {
            Arrays.stream(Measure.values())
                    .filter(measure -> !measure.isOnCells())
                    .forEach(measure -> checks.addAll(
                            switch (measure) {
                                case MAX_HINDCAST_ERROR, MAX_HINDCAST_RATIO -> applyToYears(status, measure, results);
                                default -> apply(status, measure, figures);
                            }));
        }
        List<String> failures = results.forecasts().map(Forecasts::failures).orElse(List.of());
        // A limit on forecasts must not be met by having none.
        boolean required = settings.forecastsSolved()
                || Stream.concat(Stream.of(settings.fail().all()), settings.fail().bySector().values().stream())
                        .anyMatch(limits -> limits.limits().containsKey(Measure.MAX_FORECAST_CHANGE));
        if (settings.forecastsSolved() && results.forecasts().isEmpty()) {
            checks.add(matchesNothing("gate.forecastsSolved", "later years", "nothing was forecast"));
        } else if (required) {
            checks.add(Check.required("gate.forecastsSolved", "later years", failures));
        } else if (!failures.isEmpty()) {
            checks.add(new Check("forecast", "later years", "solved", "not solved", Status.WARN, failures));
        }
        return checks;
    }

    private List<Check> apply(Status status, Measure measure, SectorFigures figures) {
        String rule = rule(status, measure);
        Limits all = tier(status).all();
        List<Check> checks = new ArrayList<>();
        List<Label> sectors = figures.results().baseYear().sectors();
        for (int n = 0; n < sectors.size(); n++) {
            Optional<Limits> own =
                    Optional.ofNullable(bySector.getOrDefault(status, Map.of()).get(n));
            Limits limits = own.map(special -> special.over(all)).orElse(all);
            Double limit = limits.limits().get(measure);
            String subject = "sector " + sectors.get(n);
            if (limit != null) {
                figures.of(measure, n, limits)
                        .map(figure -> LimitCheck.ofFigure(measure, rule, subject, figure, limit, status))
                        .or(() -> own.filter(special -> special.limits().containsKey(measure))
                                .map(special -> matchesNothing(rule, subject, figures.lacking(measure))))
                        .ifPresent(checks::add);
            }
        }
        if (checks.isEmpty() && all.limits().containsKey(measure)) {
            checks.add(matchesNothing(rule, "any sector", figures.lacking(measure)));
        }
        return checks;
    }

    private List<Check> applyToYears(Status status, Measure measure, ModelResults results) {
        Map<Integer, Double> own = new TreeMap<>();
        bySector.getOrDefault(status, Map.of())
                .forEach((n, limits) ->
                        Optional.ofNullable(limits.limits().get(measure)).ifPresent(limit -> own.put(n, limit)));
        Optional<Double> general =
                Optional.ofNullable(tier(status).all().limits().get(measure));
        return new YearChecks(
                        measure,
                        rule(status, measure),
                        status,
                        general,
                        own,
                        results.baseYear().sectors())
                .of(results.forecasts().map(Forecasts::years).orElse(List.of()));
    }

    private static String rule(Status status, Measure measure) {
        return (status == Status.FAIL ? "gate." : "gate.warn.") + Value.nameOf(measure);
    }

    /** The checks for a pruned calibration that is shipped: an equilibrium, and the failing limits on its ratios. */
    public List<Check> judgePruned(BaseYear pruned) {
        List<Check> checks = new ArrayList<>(List.of(convergence(pruned, "the pruned calibration")));
        for (Measure measure : List.of(Measure.MAX_RATIO, Measure.MAX_PERCENTILE_RATIO, Measure.MAX_VARIANCE)) {
            checks.addAll(apply(Status.FAIL, measure, pruned, Optional.empty(), "pruned "));
        }
        return checks;
    }

    private static Check convergence(BaseYear baseYear, String subject) {
        List<String> errors = baseYear.errors();
        if (errors.isEmpty() && (Double.isNaN(baseYear.maxFitError()) || Double.isNaN(baseYear.maxRatio()))) {
            errors = List.of("Some results of " + subject + " are not numbers.");
        }
        return Check.required("converged", subject, errors);
    }

    private List<Check> apply(
            Status status, Measure measure, BaseYear baseYear, Optional<Lock> baseline, String prefix) {
        String rule = rule(status, measure);
        Limits all = tier(status).all();
        List<Check> checks = new ArrayList<>();
        for (int n = 0; n < baseYear.sectors().size(); n++) {
            Limits own = bySector.getOrDefault(status, Map.of()).get(n);
            Limits limits = own == null ? all : own.over(all);
            if (!limits.limits().containsKey(measure)) {
                continue;
            }
            if (measure == Measure.MAX_WORSENING && baseline.isEmpty()) {
                return List.of(matchesNothing(rule, "the baseline", "there is no baseline; run mvn lcal:accept"));
            }
            String subject = prefix + "sector " + baseYear.sectors().get(n);
            List<CellResult> cells =
                    baseYear.pricedSectors().contains(n) ? counted(baseYear, n, measure, limits) : List.of();
            if (!cells.isEmpty()) {
                checks.add(new LimitCheck(rule, subject, measure, limits, baseYear).apply(cells, baseline, status));
            } else if (own != null
                    && own.limits().containsKey(measure)
                    && !own.limits().get(measure).equals(all.limits().get(measure))) {
                checks.add(matchesNothing(rule, subject, "the sector has no shadow price that counts"));
            }
        }
        if (checks.isEmpty() && all.limits().containsKey(measure)) {
            checks.add(matchesNothing(rule, "all sectors", "no cell with a shadow price is left; see gate.minSize"));
        }
        return checks;
    }

    /** Every cell must fit. Limits on ratios spare exempt and tiny cells. */
    private List<CellResult> counted(BaseYear baseYear, int sector, Measure measure, Limits limits) {
        return baseYear.cells(sector).stream()
                .filter(cell -> measure == Measure.MAX_FIT_ERROR
                        || (!(cell.size() < limits.minSize().orElse(0.0))
                                && exempt.stream().noneMatch(e -> e.sector() == sector && e.zone() == cell.zone())))
                .toList();
    }

    static Check matchesNothing(String rule, String subject, String why) {
        String message = "The rule " + rule + " for " + subject + " matches nothing: " + why + ".";
        return new Check(rule, subject, "", "matches nothing", Status.FAIL, List.of(message));
    }
}
