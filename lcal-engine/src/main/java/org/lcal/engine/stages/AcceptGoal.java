package org.lcal.engine.stages;

import java.io.IOException;
import java.util.List;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Failure;
import org.lcal.engine.build.Stage;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.review.BaseYear;

/** Writes calibration.lock. */
final class AcceptGoal implements Task {
    private static final int SHOWN = 20;

    @Override
    public List<Stage<?>> stages(Context context) {
        return List.of(CalibrateGoal.STAGE, ForecastGoal.STAGE);
    }

    @Override
    public void tell(Context context, Console console) throws IOException {
        BaseYear baseYear = context.get(CalibrateGoal.STAGE).baseYear();
        if (!baseYear.converged()) {
            throw new Failure(
                    "A calibration that has not converged cannot be accepted:",
                    Block.Items.capped(baseYear.errors(), SHOWN).items());
        }
        String text = Locks.toAccept(context).text();
        if (Locks.acceptedFile(context)
                .filter(file -> InputFile.of(file, Reading.problems(context))
                        .text()
                        .content()
                        .replace("\r\n", "\n")
                        .equals(text))
                .isPresent()) {
            console.info(Layout.LOCK + " is up to date.");
            return;
        }
        Layout.of(context).dropVerdicts();
        Folders.writeText(Layout.of(context).source(Layout.LOCK), text);
        console.info("Wrote " + Layout.LOCK + ". Commit it: later builds are compared with it.");
        console.info(
                "Any earlier report and diff are removed, since they had another baseline. mvn verify writes new ones.");
    }
}
