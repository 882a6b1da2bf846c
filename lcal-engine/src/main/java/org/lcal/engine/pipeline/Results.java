package org.lcal.engine.pipeline;

import java.util.List;
import java.util.Optional;

/**
 * What a build has found, to read. Sectors and zones go by their codes, as in the CSV outputs. These interfaces may gain
 * methods, so do not implement them.
 */
public interface Results {
    Verdict verdict();

    /** The base year: the rows of shadow-prices.csv. */
    List<Cell> cells();

    /** The rows of estimate/parameters.csv; none unless something was estimated. */
    List<Estimate> estimates();

    /** The later scenarios, each after the one that it follows. */
    List<Forecast> forecasts();

    /** What the gate found. */
    interface Verdict {
        /** Whether {@code check} succeeds, which it also does with warnings or without any limit. */
        boolean passed();

        /** As in the report, such as "Passed with warnings". */
        String headline();

        List<String> failures();

        List<String> warnings();
    }

    /** One sector in one zone of the base year. */
    interface Cell {
        String sector();

        String zone();

        double observed();

        double modelled();

        double price();

        double shadowPrice();

        /** The size of the shadow price over the price, which is infinite if only the price is 0. */
        double ratio();
    }

    /** One estimated parameter. */
    interface Estimate {
        String sector();

        /** The good that is consumed or that attracts, if the parameter has one. */
        Optional<String> good();

        /** Its name in model.yaml. */
        String parameter();

        double given();

        double estimate();

        /** With {@link #high}, the 95% interval. Both are NaN if the method gives none. */
        double low();

        double high();

        /** What decided it, as in estimate/parameters.csv. */
        String evidence();
    }

    /** One later scenario. */
    interface Forecast {
        String code();

        /** The code of the scenario that it follows. */
        String previous();

        /** Why it has no solution, and so no cells. */
        Optional<String> failure();

        /** The rows of its file in forecast/. */
        List<ForecastCell> cells();
    }

    /** One sector in one zone of a later scenario. */
    interface ForecastCell {
        String sector();

        String zone();

        /** The induced production. */
        double production();

        double price();
    }
}
