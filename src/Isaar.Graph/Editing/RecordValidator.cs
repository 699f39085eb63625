using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Editing;

/// <summary>Checks and completes what an editor sends.</summary>
internal static class RecordValidator
{
    /// <summary>What the public sees needs the essential elements. A private record may be unfinished, so that any can be withdrawn.</summary>
    public static void RequireEssentials(AuthorityRecord record)
    {
        if (record.Visibility == Visibility.Private)
        {
            RequireName(record);
        }
        else if (EssentialElements.Errors(record).ToList() is [_, ..] findings)
        {
            throw RefusalException.Invalid(findings);
        }
    }

    public static void RequireName(AuthorityRecord record)
    {
        if (string.IsNullOrWhiteSpace(record.DisplayName?.Text))
        {
            var element = EssentialElement.AuthorizedName.Number();
            throw RefusalException.Invalid([
                .. EssentialElements.Errors(record).Where(error => error.Element == element),
            ]);
        }
    }

    /// <summary>Reads new dates, and names the targets that were picked by key, so that an export still says who is meant.</summary>
    public static AuthorityRecord Complete(StoreReader reader, AuthorityRecord record, AuthorityRecord? before)
    {
        var relations = (before?.Relations ?? []).ToHashSet();
        var resources = (before?.Resources ?? []).ToHashSet();
        return RecordDates.Read(
            record with
            {
                Relations =
                [
                    .. record.Relations.Select(relation =>
                        relations.Contains(relation) ? relation : Named(reader, relation)
                    ),
                ],
                Resources = [.. record.Resources.Select(link => resources.Contains(link) ? link : Named(reader, link))],
            },
            before
        );
    }

    public static Node Picked(StoreReader reader, string? key, NodeKind kind, string element) =>
        key is not null && (reader.Node(key) ?? reader.Redirect(key)) is { } node && node.Kind == kind
            ? node
            : throw RefusalException.Invalid(
                new Finding(Severity.Error, new Message("picked-key-unknown", kind.AsWord(), key, element), element)
            );

    private static Relation Named(StoreReader reader, Relation relation)
    {
        var target = relation.Target;
        if (target.Names.Concat(target.Identifiers).All(string.IsNullOrWhiteSpace))
        {
            var node = target.Key is null
                ? throw RefusalException.Invalid(
                    new Finding(Severity.Error, new Message("relation-without-target"), "5.3.1")
                )
                : Picked(reader, target.Key, NodeKind.Agent, "5.3.1");
            target = new()
            {
                Key = node.Key,
                Names = [node.Name],
                Identifiers = node.RecordId is null ? [] : [node.RecordId],
                EntityType = node.EntityType,
            };
        }

        return relation with
        {
            Target = target,
        };
    }

    private static ResourceRelation Named(StoreReader reader, ResourceRelation link)
    {
        if (link.Key is null)
        {
            return link.Identifiers.Append(link.Title).All(string.IsNullOrWhiteSpace)
                ? throw RefusalException.Invalid(
                    new Finding(Severity.Error, new Message("link-without-resource"), "6.1")
                )
                : link;
        }

        if (link.Title is not null && link.Identifiers.Count > 0)
        {
            return link;
        }

        var node = Picked(reader, link.Key, NodeKind.Resource, "6.1");
        return link with
        {
            Title = link.Title ?? node.Name,
            Identifiers = link.Identifiers.Count > 0 || node.RecordId is null ? link.Identifiers : [node.RecordId],
        };
    }
}
