package org.lcal.engine.stages;

import java.io.IOException;
import java.util.List;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;

/** What a goal does: it has some stages brought up to date, and then tells the user of their results. */
interface Task {
    /** They may run side by side. */
    List<Stage<?>> stages(Context context);

    /** Logs the results, or fails the goal because of them. */
    void tell(Context context, Console console) throws IOException;
}
