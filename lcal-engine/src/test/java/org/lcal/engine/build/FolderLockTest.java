package org.lcal.engine.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderLockTest {
    @TempDir
    Path temp;

    private final BlockingQueue<String> log = new LinkedBlockingQueue<>();

    @Test
    void aBuildLearnsWhetherAnotherHasBeenThere() throws IOException {
        FolderLock first = new FolderLock(temp, log::add);
        FolderLock second = new FolderLock(temp, log::add);
        List<Boolean> disturbed = new ArrayList<>();
        for (FolderLock lock : List.of(first, first, second, first)) {
            disturbed.add(lock.hold(flag -> flag));
        }
        assertThat(disturbed).containsExactly(true, false, true, true);
        assertThat(log).isEmpty();
    }

    @Test
    void itSaysOnceThatItWaitsAndCanBeStopped() throws Exception {
        FutureTask<Boolean> waiting = new FutureTask<>(() -> new FolderLock(temp, log::add).hold(flag -> flag));
        try (FileChannel other =
                FileChannel.open(temp.resolve("lock.txt"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            assertThat(other.lock().isValid()).isTrue();
            Thread thread = new Thread(waiting);
            thread.start();
            assertThat(log.take()).startsWith("Another build is at work");
            thread.interrupt();
            assertThatThrownBy(waiting::get).hasMessageContaining("stopped while it waited");
        }
        assertThat(log).isEmpty();
    }
}
