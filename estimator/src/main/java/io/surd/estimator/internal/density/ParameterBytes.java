package io.surd.estimator.internal.density;

import io.surd.estimator.parameters.Component;
import io.surd.estimator.parameters.Parameters;
import io.surd.estimator.parameters.PointMass;
import io.surd.estimator.parameters.Scale;
import io.surd.estimator.parameters.Tail;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The stored form of a density. Every later release must still read version 1. */
public final class ParameterBytes {
  private static final byte VERSION = 1;

  /** A scale is stored as its index here, so only append. */
  private static final List<Scale.Kind> KINDS =
      List.of(Scale.Kind.IDENTITY, Scale.Kind.LOG, Scale.Kind.ASINH, Scale.Kind.LOGIT);

  private static final int HEADER_BYTES = 1 + Double.BYTES + 5 * Integer.BYTES;
  private static final int POINT_BYTES = 2 * Double.BYTES;
  private static final int COMPONENT_BYTES = 1 + 5 * Double.BYTES + 2 * Integer.BYTES;
  private static final int TAIL_BYTES = 1 + 5 * Double.BYTES;

  private ParameterBytes() {}

  public static byte[] write(Parameters parameters) {
    int size = HEADER_BYTES + POINT_BYTES * parameters.pointMasses().size();
    size += TAIL_BYTES * parameters.tails().size();
    for (Component component : parameters.components()) {
      size += COMPONENT_BYTES + Double.BYTES * (component.degree() + 1 + component.hints().length);
    }
    ByteBuffer out = ByteBuffer.allocate(size).put(VERSION);
    out.putInt(parameters.pointMasses().size());
    parameters.pointMasses().forEach(point -> out.putDouble(point.value()).putDouble(point.mass()));
    out.putInt(parameters.components().size());
    parameters.components().forEach(component -> write(component, out));
    out.putInt(parameters.tails().size());
    for (Tail tail : parameters.tails()) {
      out.putDouble(tail.mass()).putDouble(tail.start()).putDouble(tail.end());
      out.putDouble(tail.scale()).putDouble(tail.shape()).put((byte) (tail.censored() ? 1 : 0));
    }
    out.putDouble(parameters.resolution());
    return out.putInt(parameters.sampleSize()).putInt(parameters.age()).array();
  }

  private static void write(Component component, ByteBuffer out) {
    Scale scale = component.scale();
    out.put((byte) KINDS.indexOf(scale.kind())).putDouble(scale.origin()).putDouble(scale.width());
    out.putDouble(component.weight()).putDouble(component.lower()).putDouble(component.upper());
    write(component.multipliers(), out);
    write(component.hints(), out);
  }

  private static void write(double[] numbers, ByteBuffer out) {
    out.putInt(numbers.length);
    for (double number : numbers) {
      out.putDouble(number);
    }
  }

  public static Parameters read(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    try {
      byte version = in.get();
      if (version != VERSION) {
        throw new IllegalArgumentException("a stored density has unknown version " + version);
      }
      return new Parameters(
          list(in, from -> new PointMass(from.getDouble(), from.getDouble())),
          list(in, ParameterBytes::component),
          list(in, ParameterBytes::tail),
          in.getDouble(),
          in.getInt(),
          in.getInt());
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      throw new IllegalArgumentException("a stored density is cut short or damaged", e);
    }
  }

  private static Component component(ByteBuffer in) {
    Scale scale = new Scale(KINDS.get(in.get()), in.getDouble(), in.getDouble());
    return new Component(
        in.getDouble(), scale, in.getDouble(), in.getDouble(), numbers(in), numbers(in));
  }

  private static double[] numbers(ByteBuffer in) {
    double[] numbers = new double[count(in)];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = in.getDouble();
    }
    return numbers;
  }

  private static Tail tail(ByteBuffer in) {
    return new Tail(
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.get() != 0);
  }

  private static <T> List<T> list(ByteBuffer in, Function<ByteBuffer, T> element) {
    List<T> elements = new ArrayList<>();
    for (int left = count(in); left > 0; left--) {
      elements.add(element.apply(in));
    }
    return elements;
  }

  private static int count(ByteBuffer in) {
    int count = in.getInt();
    if (count < 0 || count > in.remaining() / Double.BYTES) {
      throw new BufferUnderflowException();
    }
    return count;
  }
}
