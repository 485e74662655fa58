package org.baseline.chain.following;

import java.util.Map;
import org.baseline.zk.field.Fr;

/** A root that a Shield had at the end of a block, and the paths to it from some of its leaves. */
public record Inclusions(String root, long block, Map<Fr, MerklePath> paths) {}
