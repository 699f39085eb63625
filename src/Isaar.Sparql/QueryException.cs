using System.Globalization;
using System.Resources;

namespace Isaar.Sparql;

internal enum QueryFailure
{
    Syntax,

    /// <summary>Valid, but an update, an unlisted SERVICE or a graph that is not here.</summary>
    Refused,
    TooLarge,
    Deadline,
    Memory,

    /// <summary>The endpoint of a SERVICE failed.</summary>
    Remote,
}

/// <summary>A stable code with arguments. Its English is in <c>Messages.restext</c>.</summary>
internal sealed record QueryMessage(string Code, params object?[] Arguments)
{
    private static readonly ResourceManager English = new("Isaar.Sparql.Messages", typeof(QueryMessage).Assembly);

    public override string ToString() =>
        string.Format(CultureInfo.InvariantCulture, English.GetString(Code, CultureInfo.InvariantCulture)!, Arguments);
}

/// <summary>A place in the text of a query. Both numbers count from 1.</summary>
internal readonly record struct QueryPlace(int Line, int Column);

internal sealed class QueryException(QueryFailure failure, QueryMessage cause, QueryPlace? place = null) : Exception
{
    public QueryFailure Failure => failure;

    /// <summary>What is wrong, without the place.</summary>
    public QueryMessage Cause => cause;

    public QueryPlace? Place => place;

    /// <summary>The cause, after the place if there is one.</summary>
    public QueryMessage Detail => place is var (line, column) ? new("sparql-mistake", line, column, cause) : cause;

    public override string Message => Detail.ToString();
}
