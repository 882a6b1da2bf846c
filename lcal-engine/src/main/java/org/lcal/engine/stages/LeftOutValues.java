package org.lcal.engine.stages;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.estimation.location.LocationData;
import org.lcal.engine.estimation.papers.HousingTables;
import org.lcal.engine.estimation.papers.HousingTables.Table;
import org.lcal.engine.estimation.start.StartValues;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.settings.EstimateSettings;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Parameter.Kind;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Substitution;
import org.lcal.engine.numerics.Partition;
import org.lcal.engine.wording.DisplayText;

/**
 * The values that the base year's model leaves out: where they start, and whether anything estimates them.
 *
 * @param means the observed mean disutility of the sectors that have one
 * @param withFlows the sectors with observed flows, which give no mean unless they cover all pairs of zones
 */
record LeftOutValues(
        Scenario scenario,
        Map<Parameter, Place> places,
        Map<Integer, Double> means,
        Set<Integer> withFlows,
        StartValues.Result start) {
    static final Stage<LeftOutValues> STAGE = Stage.shared(LeftOutValues::of);

    /** What is left out together, and has one line in the log. */
    private record Group(List<Parameter> parameters) {
        Part part() {
            return Part.of(parameters.get(0));
        }

        int sector() {
            return parameters.get(0).sector();
        }

        /** Of a set of substitutes, the first. */
        int good() {
            return parameters.get(0).other();
        }
    }

    private enum Part {
        CURVE,
        SUBSTITUTES,
        LOCATION;

        static Part of(Parameter parameter) {
            return parameter.other() < 0 ? LOCATION : parameter.kind() == Kind.DISPERSION ? SUBSTITUTES : CURVE;
        }
    }

    /** The reader knows no settings, so it has started each dispersion from the costs alone. */
    private static LeftOutValues of(Context context) {
        TranusProject project = Sources.project(context);
        Scenario read = project.scenario();
        Map<Parameter, Place> places = project.origins().leftOut();
        Optional<LocationData> evidence =
                places.keySet().stream().anyMatch(own -> Part.of(own) == Part.LOCATION) && read.hasCosts()
                        ? evidence(read, context)
                        : Optional.empty();
        Map<Integer, Double> means = evidence.map(LocationData::observedMeans).orElse(Map.of());
        StartValues.Result start = StartValues.of(read, places.keySet(), means, context.workers());
        return new LeftOutValues(
                read.withStructure(start.structure()),
                places,
                means,
                evidence.map(own -> own.flows().keySet()).orElse(Set.of()),
                start);
    }

    private static Optional<LocationData> evidence(Scenario read, Context context) {
        Problems problems = Reading.problems(context);
        return context.get(SettingsFile.ESTIMATE)
                .location()
                .map(location -> location.resolve(
                        read, name -> Sources.file(name, context, problems), Optional.empty(), Map.of(), problems));
    }

    private List<Group> groups() {
        return places.keySet().stream()
                .collect(Collectors.groupingBy(
                        own -> List.of(Part.of(own), own.sector(), own.other()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(Group::new)
                .toList();
    }

    private String describe(Group group) {
        String sector = scenario.describe(group.sector());
        return switch (group.part()) {
            case CURVE -> "The demand of " + sector + " for " + scenario.describe(group.good());
            case SUBSTITUTES ->
                "The choice of " + sector + " between " + scenario.describe(group.good()) + " and its substitutes";
            case LOCATION -> "The location of " + sector;
        };
    }

    private boolean lacksDispersion(Group group) {
        return group.parameters().contains(new Parameter(Kind.DISPERSION, group.sector()));
    }

    /** For the log. */
    List<String> lines() {
        Map<Parameter, Double> values = Parameter.values(scenario.structure());
        return groups().stream()
                .map(group -> describe(group) + " starts from " + source(group) + ", with "
                        + DisplayText.enumerate(group.parameters().stream()
                                .map(own -> Value.nameOf(own.kind()) + " "
                                        + DisplayText.number(values.getOrDefault(own, Double.NaN)))
                                .toList())
                        + ".")
                .toList();
    }

    private String source(Group group) {
        if (group.part() == Part.CURVE) {
            return "the observed amounts and rents";
        }
        if (!lacksDispersion(group)) {
            return "what it spends";
        }
        return means.containsKey(group.sector())
                ? "the observed mean disutility of " + DisplayText.number(means.get(group.sector()))
                : "the costs, by a rule of thumb";
    }

    /** Notes each value that cannot start from the data, that no step estimates, or that no evidence will move. */
    void check(Context context, Problems problems) {
        for (Group group : groups()) {
            Place place = Objects.requireNonNull(places.get(group.parameters().get(0)));
            List<String> names = group.parameters().stream()
                    .map(own -> Value.nameOf(own.kind()))
                    .toList();
            String what = describe(group) + " leaves out its " + DisplayText.enumerate(names);
            String give = "Give " + (names.size() == 1 ? "it" : "them");
            Optional<StartValues.Lack> lack = group.parameters().stream()
                    .flatMap(own -> Stream.ofNullable(start.lacks().get(own)))
                    .findFirst();
            Optional<String> step = missingStep(group, context);
            if (lack.isPresent()) {
                refuse(lack.get(), group, place, what, give, problems);
            } else if (step.isPresent()) {
                problems.error(place, what + ", which nothing estimates.", give + ", or " + step.get() + ".");
            } else if (Options.skips(context, Goal.ESTIMATE)) {
                problems.warn(
                        place,
                        what + ", and the estimate goal is skipped, so the results rest on start values.",
                        "Run it before you use them.");
            } else if (lacksDispersion(group) && lacksEvidence(group.sector())) {
                problems.warn(
                        place,
                        "The dispersion of " + scenario.describe(group.sector())
                                + " rests on a rule of thumb, and so do the lengths of its trips. It is left out, and the base year cannot tell it for a sector that attracts itself.",
                        "Give the sector's flows or meanDisutility under estimate.location.");
            }
        }
    }

    private boolean lacksEvidence(int sector) {
        return !means.containsKey(sector)
                && !withFlows.contains(sector)
                && scenario.structure().attractions().stream()
                        .anyMatch(row -> row.sector() == sector && row.attracting() == sector && row.first() > 0);
    }

    private static void refuse(
            StartValues.Lack lack, Group group, Place place, String what, String give, Problems problems) {
        List<String> words = switch (lack) {
            case NOT_LOCAL ->
                List.of(
                        "only the demand for land and floorspace can",
                        group.part() == Part.CURVE
                                ? "Give a fixed amount, which estimate.balance can then correct."
                                : give + ".");
            case OBSERVATIONS ->
                List.of(
                        "no zone has observations of the good and of all its consumers",
                        give + ", or add the observations.");
            case RENT ->
                List.of(
                        "no rent is observed",
                        "Give the rents as valueAdded. Rough ones will do if estimate.rents finds the true ones.");
            case COSTS ->
                List.of(
                        "the sector has no observed production with transport costs that differ between zones",
                        give + ".");
            case PRICE -> List.of("the sector has no price", "Give a priceScale, or the sector's valueAdded.");
        };
        problems.error(place, what + ", which cannot start from the data: " + words.get(0) + ".", words.get(1));
    }

    /** What it would take to have the values estimated, if they are not. */
    private Optional<String> missingStep(Group group, Context context) {
        EstimateSettings settings = context.get(SettingsFile.ESTIMATE);
        int n = group.sector();
        if (group.part() == Part.LOCATION) {
            if (!scenario.sector(n).first().followsPrices()) {
                return Optional.of("make both dispersion and priceScale positive");
            }
            return settings.location().isEmpty()
                    ? Optional.of("add location: {} under estimate in " + Layout.SETTINGS)
                    : Optional.of("add the sector to estimate.location.only")
                            .filter(remedy -> !settings.location()
                                    .get()
                                    .sectors(scenario, Reading.problems(context))
                                    .contains(n));
        }
        boolean curve = group.part() == Part.CURVE;
        if (curve
                ? hasSizes(group, settings, context)
                : settings.options().penalties().isPresent()) {
            return Optional.empty();
        }
        if (settings.housing().isEmpty()) {
            return Optional.of("add housing: {} under estimate in " + Layout.SETTINGS);
        }
        Partition markets = scenario.substitutes();
        boolean elastic = scenario.structure().demands().stream()
                .filter(DemandCurve::isElastic)
                .anyMatch(own -> curve
                        ? own.consumer() == n && own.good() == group.good()
                        : markets.groupOf(own.good()) == markets.groupOf(group.good()));
        if (!elastic) {
            return Optional.of("make the demand elastic, since estimate.housing fits no other");
        }
        if (scenario.sectorsWhere(scenario::isTransportable)
                .anyMatch(other -> markets.groupOf(other) == markets.groupOf(group.good()))) {
            return Optional.of("remove the transportable substitutes, with which estimate.housing fits nothing");
        }
        return Optional.of("remove firstOnly, since such a set has no penalties to fit")
                .filter(remedy ->
                        !curve && scenario.structure().substitutions().stream().anyMatch(Substitution::firstOnly));
    }

    /** Whether {@code estimate.demand} replaces the curve. */
    private static boolean hasSizes(Group group, EstimateSettings settings, Context context) {
        if (!settings.options().demand()) {
            return false;
        }
        HousingTables tables = context.get(Sources.TABLES).value();
        return Stream.of(Table.SALES, Table.SIZES)
                        .flatMap(table -> tables.rows(table).stream())
                        .anyMatch(row -> row.type() == group.good())
                && (tables.rows(Table.EXPENDITURE).isEmpty()
                        || tables.rows(Table.EXPENDITURE).stream().anyMatch(row -> row.household() == group.sector()));
    }
}
