package org.lcal.engine.review;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.forecast.Accounts;
import org.lcal.engine.forecast.Amounts;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Trips;
import org.lcal.engine.numerics.Workers;

/**
 * What a calibration says of later years, as reviewers see it.
 *
 * @param years the later observed years that the settings name
 * @param cautions what a modeller should know of these forecasts
 * @param base the accounts of the base year
 */
public record Forecasts(List<Later> scenarios, List<YearScore> years, List<String> cautions, Accounts base)
        implements Serializable {
    /**
     * One later scenario.
     *
     * @param reference the code of the scenario that it is compared with: the one that it is a variant of, else the previous one
     * @param zones those on which it acts
     * @param figures absent if it has no solution
     * @param failure why it has none, or empty
     */
    public record Later(
            String code,
            String name,
            String previous,
            String reference,
            List<Integer> zones,
            @Nullable Figures figures,
            String failure)
            implements Serializable {
        public Later withBand(Band band) {
            return figures == null
                    ? this
                    : new Later(
                            code,
                            name,
                            previous,
                            reference,
                            zones,
                            new Figures(figures.induced, figures.amounts, figures.trips, figures.accounts, band),
                            "");
        }

        public boolean isVariant() {
            return !reference.equals(previous);
        }

        /** As in "35A (Year 2035)". */
        public String title() {
            return code + (name.isEmpty() ? "" : " (" + name + ")");
        }
    }

    /**
     * A solved year.
     *
     * @param band absent unless the parameters have intervals
     */
    public record Figures(
            Grid induced,
            Amounts amounts,
            List<Trips> trips,
            Accounts accounts,
            @Nullable Band band) implements Serializable {

        /** The tax is that on one unit in each cell. */
        public static Figures of(Equilibrium state, Grid tax, Workers workers) {
            return new Figures(
                    state.induced(),
                    Amounts.of(Year.of(state)),
                    Trips.of(state, workers),
                    Accounts.of(state.scenario(), PricesAndQuantities.of(state), tax),
                    null);
        }

        /** The base year in the form of a later one. */
        public static Figures of(BaseYear baseYear, List<Trips> trips, Accounts accounts) {
            return new Figures(
                    baseYear.modelled(), new Amounts(baseYear.modelled(), baseYear.price()), trips, accounts, null);
        }

        /** Exogenous plus induced production. */
        public Grid total() {
            return amounts.total();
        }

        public Grid price() {
            return amounts.price();
        }
    }

    public Forecasts with(List<Later> others, List<String> otherCautions) {
        return new Forecasts(others, years, otherCautions, base);
    }

    /** The prediction of the second year, if there is one. */
    public @Nullable Hindcast hindcast() {
        return years.stream().findFirst().flatMap(YearScore::activity).orElse(null);
    }

    /** Why each scenario that has no forecast has none. */
    public List<String> failures() {
        return Stream.concat(
                        scenarios.stream().map(Later::failure), years.stream().map(YearScore::failure))
                .filter(text -> !text.isEmpty())
                .toList();
    }

    /** Whether there is neither a scenario nor a second year to tell of. */
    public boolean isEmpty() {
        return scenarios.isEmpty() && years.isEmpty();
    }

    /** The scenarios that have figures. */
    public List<Later> solved() {
        return scenarios.stream().filter(later -> later.figures() != null).toList();
    }
}
