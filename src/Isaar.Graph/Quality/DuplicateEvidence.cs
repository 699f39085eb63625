using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Quality;

/// <summary>An agent with what it is compared by.</summary>
/// <param name="Node">The agent.</param>
/// <param name="Names">Its names, the one shown first.</param>
/// <param name="Identifiers">Each identifier as it is written, by a spelling that is the same for all who have it.</param>
/// <param name="HasDatesOfActivity">Its dates are those of its work, which lie within those of its life.</param>
internal sealed record ComparedAgent(
    Node Node,
    IReadOnlyList<ComparedName> Names,
    IReadOnlyDictionary<string, string> Identifiers,
    bool HasDatesOfActivity
);

/// <summary>What speaks for and against two agents being one.</summary>
internal sealed class DuplicateEvidence
{
    private const double Threshold = 0.27;
    private const double SharedIdentifier = 0.5;
    private const double AgreeingDates = 0.15;

    // It outweighs any likeness of names, and gives way only to a shared identifier with the same name.
    private const double Objection = -0.4;
    private const int YearsApart = 2;
    private const int LongestLife = 110;
    private readonly List<Message> grounds = [];
    private double sum;

    public DuplicateEvidence(ComparedAgent a, ComparedAgent b)
    {
        WeighIdentifiers(a, b);
        WeighNames(a, b);
        if (sum > 0)
        {
            WeighDates(a, b);
            if (a.Node.EntityType is { } own && b.Node.EntityType is { } other && own != other)
            {
                Add(Objection, new Message("types-differ"));
            }
        }
    }

    public double Score => Math.Round(sum, 2);

    public bool IsEnough => sum >= Threshold;

    public IReadOnlyList<Message> Grounds => grounds;

    /// <summary>A body and its successor often share a name, and their relation says that they are two.</summary>
    public void AddStatedRelation() => Add(Objection, new Message("pair-related"));

    private static bool Apart(DateEnd x, DateEnd y) =>
        x.Earliest?.Year - y.Latest?.Year > YearsApart || y.Earliest?.Year - x.Latest?.Year > YearsApart;

    private static bool Near(DateEnd x, DateEnd y) => x.Earliest is not null && y.Earliest is not null && !Apart(x, y);

    // Ending in the year in which the other starts is how a successor looks, unless both lasted only that year.
    private static bool Precedes(Period x, Period y) =>
        x.End.Latest < y.Start.Earliest
        || (x.End.Latest?.Year == y.Start.Earliest?.Year && x.StartYear < y.StartYear && x.EndYear != y.EndYear);

    private static bool Holds(Period life, Period work) =>
        !(work.StartYear - life.StartYear > LongestLife)
        && !(work.Start.Latest < life.Start.Earliest)
        && !(work.End.Earliest > life.End.Latest);

    private static bool IsOwnIdentifier(string? identifier) => identifier is not null && !Claims.IsUrl(identifier);

    private void Add(double weight, Message ground)
    {
        sum += weight;
        grounds.Add(ground);
    }

    private void WeighIdentifiers(ComparedAgent a, ComparedAgent b)
    {
        // Two placeholders have one identifier only where a record gave it to plainly different names.
        if (!a.Node.Described && !b.Node.Described)
        {
            if (
                a.Node.Institution == b.Node.Institution
                && IsOwnIdentifier(a.Node.RecordId)
                && IsOwnIdentifier(b.Node.RecordId)
            )
            {
                Add(Objection, new Message("cited-as-two", a.Node.RecordId, b.Node.RecordId));
            }
        }
        else if (a.Identifiers.Keys.FirstOrDefault(b.Identifiers.ContainsKey) is { } shared)
        {
            Add(SharedIdentifier, new Message("same-identifier", a.Identifiers[shared]));
        }
    }

    private void WeighNames(ComparedAgent a, ComparedAgent b)
    {
        var arePersons = a.Node.EntityType == EntityType.Person || b.Node.EntityType == EntityType.Person;
        var best = a
            .Names.SelectMany(own =>
                b.Names.Select(other => (Own: own, Other: other, Agreement: own.Compare(other, arePersons)))
            )
            .DefaultIfEmpty()
            .MaxBy(pair => pair.Agreement);
        if (best.Agreement == NameAgreement.None)
        {
            return;
        }

        var (weight, likeness) = best.Agreement switch
        {
            NameAgreement.Same => (0.35, new Message("part-the-same")),
            NameAgreement.Similar => (0.3, new Message("part-similar")),
            _ => (0.15, new Message("part-similar")),
        };

        // Kings and offices share their other names, so the names shown are looked at too.
        if (best.Own.NumbersDiffer(best.Other) || a.Names[0].NumbersDiffer(b.Names[0]))
        {
            Add(Objection, new Message("numerals-differ", a.Node.Name, b.Node.Name));
        }
        else
        {
            Add(weight, new Message("names-alike", best.Own.Text, best.Other.Text, likeness));
        }
    }

    private void WeighDates(ComparedAgent a, ComparedAgent b)
    {
        if (a.Node.Period is not { } x || b.Node.Period is not { } y)
        {
            return;
        }

        var isWorkWithinLife = (a.HasDatesOfActivity, b.HasDatesOfActivity) switch
        {
            (true, false) => Holds(y, x),
            (false, true) => Holds(x, y),
            _ => false,
        };
        var differ = Apart(x.Start, y.Start) || Apart(x.End, y.End);
        var shareAnEnd = Near(x.Start, y.Start) || Near(x.End, y.End);
        if (Precedes(x, y) || Precedes(y, x))
        {
            Add(Objection, new Message("dates-disjoint", a.Node.Dates, b.Node.Dates));
        }
        else if (!differ && shareAnEnd)
        {
            Add(AgreeingDates, new Message("dates-compatible", a.Node.Dates, b.Node.Dates));
        }
        else if (differ && !isWorkWithinLife)
        {
            // One wrong date is a common slip. Two make a father and his son more likely.
            Add(shareAnEnd ? -0.05 : -0.2, new Message("dates-differ", a.Node.Dates, b.Node.Dates));
        }
    }
}
