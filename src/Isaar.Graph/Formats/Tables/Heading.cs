namespace Isaar.Graph.Formats.Tables;

/// <summary>What a column holds: an ISAAR element number, or one of the names below. The language is that of its heading.</summary>
internal sealed record Heading(string Element, string? Language = null, string? Misnumbered = null)
{
    public const string Culture = "culture";
    public const string Occupations = "occupations";
    public const string OccupationNotes = "occupationNotes";
    public const string Subjects = "subjects";
    public const string Script = "script";
    public const string Visibility = "visibility";
    public const string Private = "private";
    public const string Public = "public";
    public const string Surname = "surname";
    public const string Forename = "forename";
    public const string Start = "start";
    public const string End = "end";
    public const string Superior = "superior";
    public const string Parent = "parent";
    public const string Child = "child";
    public const string Fonds = "fonds";
    public const string Ignore = "ignore";

    public HeadingSource Source { get; init; }
}

/// <summary>How a heading was understood.</summary>
internal enum HeadingSource
{
    Standard,

    /// <summary>By an everyday word, which gives way to a standard heading for the same element.</summary>
    Ordinary,
    Mapped,
}
