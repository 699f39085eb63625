using System.Runtime.CompilerServices;
using Isaar.Sparql.Expressions;

namespace Isaar.Sparql.Evaluation;

/// <summary>Rows of ids in one array, charged to the query's budget. Filled by <see cref="Intern"/> it is a hash set.</summary>
internal sealed class RowTable(Run run, int width)
{
    private int[] cells = [];
    private int[] slots = [];

    public int Count { get; private set; }

    public Span<int> this[int row] => cells.AsSpan(row * width, width);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> row)
    {
        if ((Count + 1L) * Math.Max(width, 1) > cells.Length)
        {
            Resize(ref cells, Math.Max(4L * Math.Max(width, 1), 2L * cells.Length));
        }

        row.CopyTo(this[Count++]);
    }

    /// <summary>The row's number, which is the old count if the row is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Intern(ReadOnlySpan<int> row)
    {
        if (Count * 2 >= slots.Length)
        {
            Resize(ref slots, Math.Max(16, 2L * slots.Length));
            Array.Clear(slots);
            for (var i = 0; i < Count; i++)
            {
                Slot(this[i]) = i + 1;
            }
        }

        ref var slot = ref Slot(row);
        if (slot == 0)
        {
            Add(row);
            slot = Count;
        }

        return slot - 1;
    }

    public bool AddNew(ReadOnlySpan<int> row) => Count == Intern(row);

    /// <summary>The row's number, or -1.</summary>
    public int Find(ReadOnlySpan<int> row) => Count == 0 ? -1 : Slot(row) - 1;

    public void Clear()
    {
        Count = 0;
        if (slots.Length > 64)
        {
            run.Charge(-4L * (cells.Length + slots.Length));
            cells = [];
            slots = [];
        }

        Array.Clear(slots);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ref int Slot(ReadOnlySpan<int> row)
    {
        ulong hash = 0;
        foreach (var id in row)
        {
            hash = (hash + (uint)id) * 0x9E3779B97F4A7C15;
        }

        for (var at = (int)(hash >> 33); ; at++)
        {
            ref var slot = ref slots[at & (slots.Length - 1)];
            if (slot == 0 || (width == 1 ? cells[slot - 1] == row[0] : this[slot - 1].SequenceEqual(row)))
            {
                return ref slot;
            }
        }
    }

    private void Resize(ref int[] array, long length)
    {
        run.Charge(length > 1 << 30 ? long.MaxValue / 2 : 4 * (length - array.Length));
        Array.Resize(ref array, (int)length);
    }
}
