package org.lcal.engine.benchmark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.regex.Pattern;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tranus.ProjectReader;
import org.lcal.engine.io.tranus.ReadOptions;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.pipeline.Build;
import org.lcal.engine.pipeline.BuildLog;
import org.lcal.engine.testing.Project;

/**
 * Edits a parameter of a watched project so many times or, if it has a later scenario, that scenario's growth. Prints the median time from a save to the verdict and report,
 * and the heap in use after a fifth of the edits and after all.
 */
public final class WatchRun {
    private WatchRun() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Project project = new Project(Path.of(arguments[0]));
        int edits = Integer.parseInt(arguments[1]);
        Path sources = project.folder.resolve("src/main/tranus");
        Path l1e = sources.resolve("20A/W_REG20A.L1E");
        Path l2e = sources.resolve("25A/W_REG25A.L2E");
        double dispersion = ProjectReader.read(
                        sources, new ReadOptions(null, false, Workers.SERIAL, sized -> {}), new Problems(sources))
                .scenario()
                .sector(2)
                .first()
                .dispersion();
        BlockingQueue<String> log = new LinkedBlockingQueue<>();
        Thread watch = new Thread(() -> new Build(project.options().threads(0), new BuildLog() {
                    @Override
                    public void info(String line) {
                        log.add(line);
                    }

                    @Override
                    public void warn(String line) {
                        log.add(line);
                    }
                })
                .watch(0));
        watch.setDaemon(true);
        watch.start();
        await(log, "The report is complete");
        Path estimates = project.folder.resolve("target/lcal-cache/estimate-fit.result");
        Object estimated = Files.exists(l2e) ? Files.getLastModifiedTime(estimates) : null;
        double[] seconds = new double[edits];
        long early = 0;
        for (int k = 0; k < edits; k++) {
            double next = Numbers.cut(dispersion * (k % 2 == 0 ? 1.1 : 0.91), 6);
            if (Files.exists(l2e)) {
                Files.writeString(
                        l2e, Files.readString(l2e).replaceFirst("(?m)^( *\\d+ +\\d+ +)[\\d.]+", "$1" + (100 + k)));
            } else {
                Files.writeString(
                        l1e,
                        Files.readString(l1e)
                                .replaceFirst(Pattern.quote(Numbers.plain(dispersion)), Numbers.plain(next)));
            }
            dispersion = next;
            long start = System.nanoTime();
            await(log, "Converged");
            seconds[k] = (System.nanoTime() - start) / 1e9;
            await(log, "The report is complete");
            if (estimated != null && !estimated.equals(Files.getLastModifiedTime(estimates))) {
                throw new IllegalStateException("The edit has had the model estimated again.");
            }
            early = k == edits / 5 ? kept() : early;
        }
        System.out.printf(Locale.ROOT, "%.2f %d %d%n", Statistics.percentile(seconds, 50), early, kept());
        watch.interrupt();
    }

    private static void await(BlockingQueue<String> log, String start) throws InterruptedException {
        for (String line = log.take(); !line.startsWith(start); line = log.take()) {
            if (line.startsWith("Waiting for the next save")) {
                throw new IllegalStateException("The build has failed.");
            }
        }
    }

    /** In megabytes, once the build has let go. */
    private static long kept() throws InterruptedException {
        Thread.sleep(200);
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
    }
}
