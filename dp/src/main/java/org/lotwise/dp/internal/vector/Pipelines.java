package org.lotwise.dp.internal.vector;

import java.util.Arrays;

/**
 * Numbers the lists of orders that can be on their way, in steps of a grid. A list has one order for each later period
 * of the lead time, and sums to less than the grid's size. The numbers follow the order of a dictionary, so lists that
 * differ only in their last order are neighbours.
 */
public final class Pipelines {
    private final int length;
    private final int size;
    /** The sizes that an order may have, rising from 0. */
    private final int[] sizes;

    /** By the number of orders and the room for them: how many lists there are. */
    private final int[][] counts;

    /** By the same two, and by the index of the first order's size: how many lists start with a smaller one. */
    private final int[][][] before;

    public Pipelines(int length, int size, int[] sizes) {
        this.length = length;
        this.size = size;
        this.sizes = sizes.clone();
        counts = new int[length + 1][size];
        before = new int[length + 1][size][];
        Arrays.fill(counts[0], 1);
        for (int orders = 1; orders <= length; orders++) {
            for (int room = 0; room < size; room++) {
                before[orders][room] = new int[nearest(room, room) + 1];
                for (int i = 0; i < before[orders][room].length; i++) {
                    before[orders][room][i] = counts[orders][room];
                    counts[orders][room] += counts[orders - 1][room - sizes[i]];
                }
            }
        }
    }

    public int count() {
        return counts[length][size - 1];
    }

    /** The number of a list. An order of another size is first changed, in the list, to the nearest one that fits. */
    public int number(int[] orders) {
        int number = 0;
        int room = size - 1;
        for (int i = 0; i < length; i++) {
            int index = nearest(orders[i], room);
            orders[i] = sizes[index];
            number += before[length - i][room][index];
            room -= orders[i];
        }
        return number;
    }

    /** The list that has the number. */
    public int[] orders(int number) {
        int[] orders = new int[length];
        int rest = number;
        int room = size - 1;
        for (int i = 0; i < length; i++) {
            int found = Arrays.binarySearch(before[length - i][room], rest);
            int index = found >= 0 ? found : -found - 2;
            rest -= before[length - i][room][index];
            orders[i] = sizes[index];
            room -= orders[i];
        }
        return orders;
    }

    private int nearest(int wanted, int room) {
        int fitting = Math.max(0, Math.min(wanted, room));
        int found = Arrays.binarySearch(sizes, fitting);
        if (found >= 0) {
            return found;
        }
        int above = -found - 1;
        boolean nearer =
                above < sizes.length && sizes[above] <= room && sizes[above] - fitting < fitting - sizes[above - 1];
        return nearer ? above : above - 1;
    }
}
