namespace Isaar.Graph.Dates;

/// <summary>What an expression means, apart from its wording.</summary>
/// <param name="Form">The EDTF form, where the two ends alone do not give it.</param>
internal sealed record Reading(DateEnd Start, DateEnd End, DateFlags Flags = DateFlags.None, string? Form = null)
{
    public bool IsKnown => Start.IsKnown || End.IsKnown;

    public DayRange Days => DayRange.Of(new Period(Start, End));

    public static Reading? Of(DateEnd? single) => single is null ? null : new(single, single);

    /// <summary>Null where an end is missing or the period would end before it starts.</summary>
    public static Reading? Between(DateEnd? start, DateEnd? end) =>
        start is null || end is null || start.Earliest > end.Latest ? null : new(start, end);

    public static Reading ListOf(IReadOnlyList<Reading> items, string? form)
    {
        var hull = Period.Hull([.. items.Select(item => new Period(item.Start, item.End))])!;
        return new(hull.Start, hull.End, items.Aggregate(DateFlags.List, (flags, item) => flags | item.AllFlags), form);
    }

    private DateFlags AllFlags =>
        Flags
        | (Start.Approximate || End.Approximate ? DateFlags.Approximate : 0)
        | (Start.Uncertain || End.Uncertain ? DateFlags.Uncertain : 0);

    public Reading Qualified(bool approximate, bool uncertain)
    {
        var start = Start.Qualified(approximate, uncertain);
        var end = End.Qualified(approximate, uncertain);
        return start == Start && end == End ? this : new(start, end, Flags);
    }

    public ArchivalDate Worded(string text) =>
        new()
        {
            Text = text,
            Edtf = Form ?? EdtfWriter.Write(Start, End),
            Start = Start,
            End = End,
            Flags = AllFlags,
        };
}
