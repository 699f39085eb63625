using System.Collections;
using System.Globalization;
using Isaar.Sparql;

namespace Isaar.Graph.Common;

/// <summary>
/// Something to tell a user, as a stable code with arguments. Its English is in the folder's <c>Messages.restext</c>. An argument
/// is a plain value, another message, or an array of messages, which is told as a list.
/// </summary>
internal sealed record Message(string Code, params object?[] Arguments)
{
    public const string QuotedCode = "part-quoted";

    /// <summary>Words that are not ours, such as a parser's complaint, and so have no translation.</summary>
    public static Message Quoted(string text) => new(QuotedCode, text);

    public static Message Of(Exception failure) =>
        failure switch
        {
            IsaarException own => own.Detail,
            QueryException query => Of(query.Detail),
            _ => Quoted(failure.Message),
        };

    public static Message Of(QueryMessage message) =>
        new(message.Code, [.. message.Arguments.Select(value => value is QueryMessage inner ? Of(inner) : value)]);

    /// <summary>Several sentences as one message. There must be at least one.</summary>
    public static Message Sentences(IEnumerable<Message> messages) =>
        messages.Aggregate((before, next) => new("part-sentences", before, next));

    public bool Equals(Message? other) =>
        other is not null
        && Code == other.Code
        && StructuralComparisons.StructuralEqualityComparer.Equals(Arguments, other.Arguments);

    public override int GetHashCode() =>
        HashCode.Combine(Code, StructuralComparisons.StructuralEqualityComparer.GetHashCode(Arguments));

    /// <summary>The message in English.</summary>
    public override string ToString() =>
        string.Format(
            CultureInfo.InvariantCulture,
            MessageCatalog.English[Code],
            [.. Arguments.Select(value => value is Message[] list ? string.Join<Message>(", ", list) : value)]
        );
}
