package io.surd.app.internal.file.cell;

/** The order of day, month and year in a date such as {@code 03/04/24}. */
public enum DateOrder {
  DMY,
  MDY,
  YMD
}
