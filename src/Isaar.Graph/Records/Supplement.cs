namespace Isaar.Graph.Records;

/// <summary>What an alias or relationship file of this name added to a record. It outlasts a new import of the record's own source.</summary>
internal sealed record Supplement(string File, AuthorityRecord Adds);

/// <summary>Sums and differences of records, over the elements that a supplement can add to.</summary>
internal static class Supplements
{
    public static AuthorityRecord Plus(this AuthorityRecord record, IEnumerable<Supplement> supplements) =>
        supplements.Aggregate(record, (sum, each) => sum.Plus(each.Adds));

    public static AuthorityRecord Plus(this AuthorityRecord record, AuthorityRecord more) =>
        Combine(record, more, add: true);

    public static AuthorityRecord Minus(this AuthorityRecord record, AuthorityRecord less) =>
        Combine(record, less, add: false);

    private static AuthorityRecord Combine(AuthorityRecord record, AuthorityRecord other, bool add)
    {
        return record with
        {
            ParallelNames = Of(record.ParallelNames, other.ParallelNames),
            StandardizedNames = Of(record.StandardizedNames, other.StandardizedNames),
            OtherNames = Of(record.OtherNames, other.OtherNames),
            Relations = Of(record.Relations, other.Relations),
            OtherRecordIds = Of(record.OtherRecordIds, other.OtherRecordIds),
        };

        ValueList<T> Of<T>(ValueList<T> own, ValueList<T> others)
        {
            if (others.Count == 0)
            {
                return own;
            }

            return add ? [.. own, .. others.Except(own)] : [.. own.Where(item => !others.Contains(item))];
        }
    }
}
