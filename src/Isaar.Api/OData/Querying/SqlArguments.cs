namespace Isaar.Api.OData.Querying;

/// <summary>The values of a statement, which never become SQL text. <c>?1</c> is left free for what differs from run to run.</summary>
internal sealed class SqlArguments
{
    private readonly List<object?> values = [null];

    /// <returns>The placeholder that stands for the value.</returns>
    public string Add(object? value)
    {
        values.Add(value);
        return FormattableString.Invariant($"?{values.Count}");
    }

    /// <summary>A copy for one run.</summary>
    public SqlArguments With(object? first)
    {
        var copy = new SqlArguments();
        copy.values[0] = first;
        copy.values.AddRange(values.Skip(1));
        return copy;
    }

    /// <summary>
    /// Ends a statement, and gives its values. The last placeholder is thus always in the text, as SQLite demands.
    /// A bare one as the limit would make SQLite compile the statement again for every run.
    /// </summary>
    public (string Sql, object?[] Values) Limit(string sql, long limit, long offset = 0) =>
        (
            FormattableString.Invariant($"{sql} LIMIT 0 + ?{values.Count + 1} OFFSET 0 + ?{values.Count + 2}"),
            [.. values, limit, offset]
        );
}
