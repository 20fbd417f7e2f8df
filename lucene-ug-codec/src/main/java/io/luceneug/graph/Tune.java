package io.luceneug.graph;

public final class Tune {
  public static int FAN = Integer.getInteger("fan", 12);
  public static int FANDIV = Integer.getInteger("fandiv", 4);
  public static int BFAN = Integer.getInteger("bfan", 32);
  public static int NARROW = Integer.getInteger("narrow", 3);
  public static int Q = Integer.getInteger("q", 4);
  public static int ALLBITS = Integer.getInteger("allbits", 0);
  public static int MISS = Integer.getInteger("miss", 0);
  public static int BACKW = Integer.getInteger("backw", 1);
  public static int UB = Integer.getInteger("ub", 3);
  public static int UMIN = Integer.getInteger("umin", 2048);
  public static int SEEDS = Integer.getInteger("seeds", 8);
  public static int TOUCH = Integer.getInteger("touch", 64);
  public static int STEP = Integer.getInteger("step", 64);
  public static int STOP = Integer.getInteger("stop", 64);
  public static int OCC = Integer.getInteger("occ", 3);
  public static int MINDEG = Integer.getInteger("mindeg", 32);
  public static int A = Integer.getInteger("a", 0);
  public static int B = Integer.getInteger("b", 0);
}
