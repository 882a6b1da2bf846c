package org.lcal.engine.io.settings;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.lcal.engine.estimation.housing.HousingEstimator;
import org.lcal.engine.estimation.papers.HousingTables.Table;
import org.lcal.engine.estimation.papers.PaperOptions;
import org.lcal.engine.estimation.papers.PaperOptions.PenaltyFit;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.yaml.Mapping;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.numerics.Interval;

/**
 * The {@code estimate} section.
 *
 * @param files the name of each table that is given, relative to the project
 */
public record EstimateSettings(
        Map<Table, String> files,
        PaperOptions options,
        boolean balances,
        Optional<HousingEstimator.Options> housing,
        Optional<LocationSettings> location) {
    private enum Further {
        DISPERSION,
        ELASTICITY
    }

    public boolean hasSteps() {
        return balances || housing.isPresent() || location.isPresent() || hasPaperSteps();
    }

    /** Whether rents, demand curves or penalties are to be found by the methods of the papers. */
    public boolean hasPaperSteps() {
        return options.demand()
                || options.penalties().isPresent()
                || Stream.of(Table.SALES, Table.SURVEY, Table.HOUSEHOLDS).anyMatch(files::containsKey);
    }

    static EstimateSettings read(Mapping section) {
        Map<Table, String> files = new EnumMap<>(Table.class);
        BiConsumer<Table, Value> file = (table, value) -> value.text().ifPresent(name -> files.put(table, name));
        Mapping rents = section.get("rents").mapping();
        file.accept(Table.SALES, section.has("rents") ? rents.get("sales").required() : rents.get("sales"));
        PaperOptions.Sales sales = new PaperOptions.Sales(
                rents.get("interestRate").number(Range.between(0, 0.5)).orElse(0.04),
                rents.get("years").number(Range.between(1, 200)).orElse(25.0),
                rents.get("sizeRange").interval(Range.POSITIVE).orElse(new Interval(10, 1000)));
        file.accept(Table.SIZES, section.get("sizes"));
        file.accept(Table.EXPENDITURE, section.get("demand").mapping().get("expenditure"));
        if (section.has("demand") && !section.has("rents") && !section.has("sizes")) {
            section.get("demand").refuse("has no dwelling sizes to go by", "Add estimate.rents or estimate.sizes.");
        }
        if (section.has("sizes") && !section.has("rents") && !section.has("demand")) {
            section.get("sizes").refuse("is used by no step", "Add estimate.rents or estimate.demand.");
        }
        Mapping starting = section.get("startingPenalties").mapping();
        starting.atMostOneOf("survey", "households");
        file.accept(
                Table.SURVEY,
                section.has("startingPenalties") && !starting.has("households")
                        ? starting.get("survey").required()
                        : starting.get("survey"));
        file.accept(Table.HOUSEHOLDS, starting.get("households"));
        Mapping penalties = section.get("penalties").mapping();
        file.accept(Table.CONSUMPTION, penalties.get("consumption"));
        PenaltyFit fit = fit(penalties);
        section.get("balance").mapping();
        Mapping housing = section.get("housing").mapping();
        HousingEstimator.Options dwellings = new HousingEstimator.Options(
                housing.get("prior").number(LocationSettings.PRIORS),
                housing.get("sizeTerm").flag());
        LocationSettings location =
                LocationSettings.read(section.get("location").mapping());
        return new EstimateSettings(
                files,
                new PaperOptions(
                        sales, section.has("demand"), section.has("penalties") ? Optional.of(fit) : Optional.empty()),
                section.has("balance"),
                Optional.of(dwellings).filter(own -> section.has("housing")),
                Optional.of(location).filter(own -> section.has("location")));
    }

    private static PenaltyFit fit(Mapping section) {
        PenaltyFit defaults = PenaltyFit.DEFAULT;
        List<Further> further = Settings.items(section.get("alsoFit"), item -> item.choice(Further.class));
        return new PenaltyFit(
                section.get("bounds").interval(Range.POSITIVE).orElse(defaults.bounds()),
                section.get("joint").flag().orElse(defaults.joint()),
                section.get("shadowPriceWeight")
                        .number(Range.between(1e-4, 1e4))
                        .orElse(defaults.shadowPriceWeight()),
                section.get("consumptionWeight").number(Range.between(0, 1e4)).orElse(defaults.consumptionWeight()),
                further.contains(Further.DISPERSION),
                further.contains(Further.ELASTICITY));
    }
}
