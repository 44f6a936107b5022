package io.surd.topology.internal.decode.protobuf;

import com.google.protobuf.AnyProto;
import com.google.protobuf.ApiProto;
import com.google.protobuf.DescriptorProtos;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DurationProto;
import com.google.protobuf.EmptyProto;
import com.google.protobuf.FieldMaskProto;
import com.google.protobuf.SourceContextProto;
import com.google.protobuf.StructProto;
import com.google.protobuf.TimestampProto;
import com.google.protobuf.TypeProto;
import com.google.protobuf.WrappersProto;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The imports that Confluent's clients take as known, and so do not register as references. */
final class BuiltInFiles {
  /** Those without a number or a time that a field setting could name are left empty. */
  private static final String GOOGLE_TYPES =
      """
      syntax = "proto3";
      package google.type;
      message Date { int32 year = 1; int32 month = 2; int32 day = 3; }
      message TimeOfDay { int32 hours = 1; int32 minutes = 2; int32 seconds = 3; int32 nanos = 4; }
      message Money { string currency_code = 1; int64 units = 2; int32 nanos = 3; }
      message LatLng { double latitude = 1; double longitude = 2; }
      message Fraction { int64 numerator = 1; int64 denominator = 2; }
      message Quaternion { double x = 1; double y = 2; double z = 3; double w = 4; }
      message Color {}
      message DateTime {}
      message TimeZone {}
      message Expr {}
      message PostalAddress {}
      enum DayOfWeek {
        DAY_OF_WEEK_UNSPECIFIED = 0; MONDAY = 1; TUESDAY = 2; WEDNESDAY = 3; THURSDAY = 4;
        FRIDAY = 5; SATURDAY = 6; SUNDAY = 7;
      }
      enum Month {
        MONTH_UNSPECIFIED = 0; JANUARY = 1; FEBRUARY = 2; MARCH = 3; APRIL = 4; MAY = 5; JUNE = 6;
        JULY = 7; AUGUST = 8; SEPTEMBER = 9; OCTOBER = 10; NOVEMBER = 11; DECEMBER = 12;
      }
      enum CalendarPeriod {
        CALENDAR_PERIOD_UNSPECIFIED = 0; DAY = 1; WEEK = 2; FORTNIGHT = 3; MONTH = 4; QUARTER = 5;
        HALF = 6; YEAR = 7;
      }
      """;

  private static final String GOOGLE_TYPE_FILES =
      "google/type/(calendar_period|color|date|datetime|dayofweek|expr|fraction|latlng|money|month"
          + "|postal_address|quaternion|timeofday)\\.proto";

  private static final String DECIMAL =
      """
      syntax = "proto3";
      package confluent.type;
      message Decimal { bytes value = 1; uint32 precision = 2; int32 scale = 3; }
      """;

  private static final FileDescriptor GOOGLE = linked("google/type/all.proto", GOOGLE_TYPES);
  private static final Map<String, FileDescriptor> BY_NAME = byName();

  private BuiltInFiles() {}

  static Optional<FileDescriptor> find(String name) {
    return Optional.ofNullable(name.matches(GOOGLE_TYPE_FILES) ? GOOGLE : BY_NAME.get(name));
  }

  private static Map<String, FileDescriptor> byName() {
    Map<String, FileDescriptor> files = new HashMap<>();
    List.of(
            AnyProto.getDescriptor(),
            ApiProto.getDescriptor(),
            DescriptorProtos.getDescriptor(),
            DurationProto.getDescriptor(),
            EmptyProto.getDescriptor(),
            FieldMaskProto.getDescriptor(),
            SourceContextProto.getDescriptor(),
            StructProto.getDescriptor(),
            TimestampProto.getDescriptor(),
            TypeProto.getDescriptor(),
            WrappersProto.getDescriptor(),
            linked("confluent/type/decimal.proto", DECIMAL))
        .forEach(file -> files.put(file.getName(), file));
    return files;
  }

  private static FileDescriptor linked(String name, String text) {
    try {
      return FileDescriptor.buildFrom(ProtoText.parse(name, text), new FileDescriptor[0]);
    } catch (DescriptorValidationException e) {
      throw new IllegalStateException(e);
    }
  }
}
