package org.lcal.engine.review;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Trips;
import org.lcal.engine.numerics.Workers;

/**
 * What a calibration says of later years, as reviewers see it.
 *
 * @param hindcast absent without a second year, or if that has no solution
 * @param hindcastFailure why it has none, or empty
 * @param cautions what a modeller should know of these forecasts
 */
public record Forecasts(
        List<Later> scenarios, @Nullable Hindcast hindcast, String hindcastFailure, List<String> cautions)
        implements Serializable {
    /**
     * One later scenario.
     *
     * @param figures absent if it has no solution
     * @param failure why it has none, or empty
     */
    public record Later(
            String code,
            String name,
            String previous,
            @Nullable Figures figures,
            String failure) implements Serializable {
        public Later withBand(@Nullable Grid band) {
            return figures == null
                    ? this
                    : new Later(
                            code,
                            name,
                            previous,
                            new Figures(figures.induced, figures.total, figures.price, figures.trips, band),
                            "");
        }

        /** As in "35A (Year 2035)". */
        public String title() {
            return code + (name.isEmpty() ? "" : " (" + name + ")");
        }
    }

    /**
     * A solved year.
     *
     * @param total exogenous plus induced production
     * @param band half the width of each production's 95% interval, if the parameters have intervals
     */
    public record Figures(
            Grid induced,
            Grid total,
            Grid price,
            List<Trips> trips,
            @Nullable Grid band) implements Serializable {
        public static Figures of(Equilibrium state, Workers workers) {
            return new Figures(
                    state.induced(),
                    Grid.of(state.scenario(), state::total),
                    state.price(),
                    Trips.of(state, workers),
                    null);
        }
    }

    /** Why each scenario that has no forecast has none. */
    public List<String> failures() {
        return Stream.concat(scenarios.stream().map(Later::failure), Stream.of(hindcastFailure))
                .filter(text -> !text.isEmpty())
                .toList();
    }

    /** The scenarios that have figures. */
    public List<Later> solved() {
        return scenarios.stream().filter(later -> later.figures() != null).toList();
    }

    /** The figures of a later scenario; nothing for the base year or one without a solution. */
    public Optional<Figures> figures(String code) {
        return scenarios.stream()
                .filter(later -> later.code().equals(code))
                .flatMap(later -> Stream.ofNullable(later.figures()))
                .findFirst();
    }
}
