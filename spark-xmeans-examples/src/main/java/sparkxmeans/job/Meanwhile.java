package sparkxmeans.job;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;

/**
 * A result that is computed while the caller does other work. Its own thread inherits Spark's
 * session and job group.
 */
final class Meanwhile<T> implements AutoCloseable {
  private final FutureTask<T> task;
  private final Thread thread;

  Meanwhile(String name, Supplier<T> work) {
    task = new FutureTask<>(work::get);
    thread = new Thread(task, name);
    thread.setDaemon(true);
    thread.start();
  }

  /** Waits for the result, or throws what the work threw. */
  T get() throws InterruptedException {
    try {
      return task.get();
    } catch (ExecutionException failure) {
      return ExceptionUtils.<T>rethrow(failure.getCause());
    }
  }

  /** Interrupts unfinished work and waits for its end, so that it never outlives what it reads. */
  @Override
  public void close() {
    task.cancel(true);
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
