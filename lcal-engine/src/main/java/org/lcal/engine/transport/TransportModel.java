package org.lcal.engine.transport;

import java.io.IOException;
import java.util.Map;
import org.lcal.engine.build.Failure;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Equilibrium;

/** The modeller's own transport model. Each method throws a {@link Failure} unless its run was good. */
public interface TransportModel {
    /** For the log. */
    String name();

    /** Does what needs no flows. It comes before any run. */
    default void prepare() throws IOException {}

    /** Whether {@link #firstCosts} takes much less time than a round. */
    boolean findsFirstCostsQuickly();

    /** The base year's costs without any traffic, by sector. */
    Map<Integer, Costs> firstCosts() throws IOException;

    /**
     * The costs, by sector, that the flows of a scenario cause on its network.
     *
     * @param step says in a log's name which run it is from
     */
    Map<Integer, Costs> costs(Runs.Run run, Equilibrium flows, String step) throws IOException;

    /** A failure that shows the end of the last assignment's log. */
    Failure failure(String cause, String remedy);
}
