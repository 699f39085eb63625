using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>How a <see cref="Component"/> lies in the table <c>unit</c>.</summary>
internal static class ComponentRows
{
    /// <summary>The columns that <see cref="Read"/> takes from a view.</summary>
    public const string Columns = $"{CommonColumns}, access, {Rows.PeriodColumns}";

    public const string Insert =
        $"INSERT INTO unit (id, {CommonColumns}, own_access, {Rows.PeriodColumns}, start_year, end_year, digest, position) "
        + "VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?)";

    private const string CommonColumns =
        "key, resource, parent, depth, rank, private, title, reference_code, has_own_code, has_codes_below, level, extent, "
        + "holder, access_from, creators_from, scope, url, digital_copies, dates, periods, span_from, span_to, part_count";

    /// <summary>The arguments of <see cref="Insert"/> between the id and the digest.</summary>
    public static object?[] Values(Component unit) =>
        [
            unit.Key,
            unit.Resource,
            unit.Parent,
            unit.Depth,
            unit.Rank,
            unit.Private,
            unit.Title,
            unit.ReferenceCode,
            unit.HasOwnCode,
            unit.HasCodesBelow,
            unit.Level,
            unit.Extent,
            unit.Holder,
            unit.AccessFrom,
            unit.CreatorsFrom,
            unit.Scope,
            unit.Url,
            JsonOrNull(unit.DigitalCopies),
            unit.Dates,
            JsonOrNull(unit.Periods),
            unit.Span.From,
            unit.Span.To,
            unit.PartCount,
            unit.AccessFrom == unit.Key ? unit.Access : null,
            .. Rows.Values(unit.Period),
        ];

    public static Component Read(Row row) =>
        new()
        {
            Key = row.Text(0),
            Resource = row.Text(1),
            Parent = row.TextOrNull(2),
            Depth = row.Int(3),
            Rank = row.Int(4),
            Private = row.Bool(5),
            Title = row.Text(6),
            ReferenceCode = row.TextOrNull(7),
            HasOwnCode = row.Bool(8),
            HasCodesBelow = row.Bool(9),
            Level = row.TextOrNull(10),
            Extent = row.TextOrNull(11),
            Holder = row.TextOrNull(12),
            AccessFrom = row.TextOrNull(13),
            CreatorsFrom = row.Text(14),
            Scope = row.TextOrNull(15),
            Url = row.TextOrNull(16),
            DigitalCopies = row.IsNull(17) ? [] : row.Json<ValueList<string>>(17),
            Dates = row.TextOrNull(18),
            Periods = row.IsNull(19) ? [] : row.Json<ValueList<Period>>(19),
            Span = new DayRange(row.Int(20), row.Int(21)),
            PartCount = row.Int(22),
            Access = row.TextOrNull(23),
            Period = Rows.Period(row, 24),
        };

    private static string? JsonOrNull<T>(ValueList<T> list) => list.Count == 0 ? null : RecordJson.Write(list);
}
