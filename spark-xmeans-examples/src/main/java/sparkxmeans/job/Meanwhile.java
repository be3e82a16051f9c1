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

  Meanwhile(String name, Supplier<T> work) {
    task = new FutureTask<>(work::get);
    Thread thread = new Thread(task, name);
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

  /** Interrupts the work, if the caller has failed before it was done. */
  @Override
  public void close() {
    task.cancel(true);
  }
}
