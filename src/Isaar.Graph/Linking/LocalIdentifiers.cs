using Isaar.Graph.Records;

namespace Isaar.Graph.Linking;

/// <summary>Many institutions number their records 1, 2, 3 or R1, R2, R3. Such an identifier alone does not reach another's record.</summary>
internal static class LocalIdentifiers
{
    private const int ShortestDistinctive = 8;
    private const int ShortestTellingWord = 4;

    public static bool AnyIn(Statement statement) => statement.Identifiers.Any(id => LooksLocal(id, statement));

    /// <summary>The citations of the statement's other identifiers.</summary>
    public static IEnumerable<long> OtherCitations(Statement statement) =>
        statement
            .Identifiers.Where(id => !LooksLocal(id, statement))
            .SelectMany(id => Claims.Spellings(statement.TargetKind, id));

    /// <summary>Whether the claimant is of another named institution, and nothing but the identifier speaks for it.</summary>
    public static bool IsCoincidence(Statement statement, string scope, RecordVersion? claimant)
    {
        var record = claimant?.Record;
        var other = record is null ? Keys.Scope(claimant?.FindingAid?.Institution) : Keys.Scope(record);
        if (scope.Length == 0 || other.Length == 0 || other == scope)
        {
            return false;
        }

        if (statement.Name is null)
        {
            return statement.Identifiers.Any(IsNumber);
        }

        var cited = statement.Agent?.Names ?? [statement.Name];
        var borne = record?.AllNames.Select(name => name.Text) ?? [claimant!.FindingAid!.Title];
        return !borne.Any(name => cited.Any(each => Agree(each, name, statement)));
    }

    // A finding aid often words its institution otherwise than the records do, so a short reference code counts anywhere.
    private static bool LooksLocal(string identifier, Statement statement) =>
        IsNumber(identifier)
        || (statement.TargetKind == NodeKind.Agent && identifier.Trim().Length < ShortestDistinctive);

    private static bool IsNumber(string identifier) => identifier.Trim().All(char.IsAsciiDigit);

    private static bool Agree(string cited, string borne, Statement statement)
    {
        var citedWords = Statement.Words(cited);
        var borneWords = Statement.Words(borne);
        if (citedWords.IsSubsetOf(borneWords) || borneWords.IsSubsetOf(citedWords))
        {
            return true;
        }

        // Between a finding aid and a record, one word in common will do.
        return statement.Relation is null
            && citedWords.Intersect(borneWords).Any(word => word.Length >= ShortestTellingWord);
    }
}
