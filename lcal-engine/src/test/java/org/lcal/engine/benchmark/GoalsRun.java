package org.lcal.engine.benchmark;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.lcal.engine.pipeline.Build;
import org.lcal.engine.pipeline.BuildFailure;
import org.lcal.engine.testing.Project;

/**
 * Runs the named goals, or the default ones, on a project, and prints the time of each and the heap in use after it.
 */
public final class GoalsRun {
    static final String FAILED = "Failed: ";

    private static final Map<String, Consumer<Build>> GOALS = Map.ofEntries(
            Map.entry("validate", Build::validate),
            Map.entry("estimate", Build::estimate),
            Map.entry("sensitivity", Build::sensitivity),
            Map.entry("tune", Build::tune),
            Map.entry("synthesize", Build::synthesize),
            Map.entry("calibrate", Build::calibrate),
            Map.entry("prune-shadow-prices", Build::pruneShadowPrices),
            Map.entry("forecast", Build::forecast),
            Map.entry("report", Build::report),
            Map.entry("package", Build::pack),
            Map.entry("check", Build::check));
    private static final List<String> DEFAULT =
            List.of("validate", "synthesize", "calibrate", "prune-shadow-prices", "report", "package", "check");

    private GoalsRun() {}

    public static void main(String[] arguments) {
        Project project = new Project(Path.of(arguments[0]));
        Build build = project.build(project.options().threads(0));
        try {
            for (String goal : arguments.length > 1 ? List.of(arguments).subList(1, arguments.length) : DEFAULT) {
                long start = System.nanoTime();
                GOALS.get(goal).accept(build);
                double seconds = (System.nanoTime() - start) / 1e9;
                MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
                memory.gc();
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %.2f | %d |%n",
                        goal,
                        seconds,
                        memory.getHeapMemoryUsage().getUsed() >> 20);
            }
        } catch (BuildFailure e) {
            System.out.println(FAILED + e.getMessage());
        }
    }
}
