using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Editing;

/// <summary>
/// Makes a statement reach the undescribed node that was picked by key. Such a node is known by how one institution or record cites it,
/// so the same words from another would give a second node. That second key is stored as a nameless version merged into the first.
/// </summary>
internal static class PlaceholderReferences
{
    public static bool IsAlias(RecordVersion version) =>
        version is { State: VersionState.Merged, Record.DisplayName: null };

    /// <summary>Settles the picks that are new in a record, and refuses one that would lead elsewhere.</summary>
    public static AuthorityRecord Require(
        EditTransaction edit,
        string key,
        AuthorityRecord record,
        AuthorityRecord? before
    ) =>
        Settle(edit, key, record, before, node =>
            throw new RefusalException(
                RefusalKind.Conflict,
                new Message("reference-taken", node.Name, node.Key, node.Key)
            )
        );

    public static AuthorityRecord Settle(
        EditTransaction edit,
        string key,
        AuthorityRecord record,
        AuthorityRecord? before,
        Action<Node>? unreachable = null
    )
    {
        if (
            record.Relations.All(relation => relation.Target.Key is null)
            && record.Resources.All(link => link.Key is null)
        )
        {
            return record;
        }

        var known = (before is null ? [] : StatementPeriods.Statements(key, before)).ToLookup(
            each => each.Picked,
            each => (each.Name, each.Identifiers)
        );
        var statements = StatementPeriods
            .Statements(key, record)
            .ConvertAll(statement =>
            {
                if (
                    statement.Picked is not { } picked
                    || known[picked].Contains((statement.Name, statement.Identifiers))
                    || edit.Reader.Node(picked) is not { Described: false } node
                    || node.Kind != statement.TargetKind
                )
                {
                    return statement;
                }

                // An editor who writes another name over an old pick means another target.
                if ((known.Contains(picked) && statement.Name != node.Name) || Reaches(edit, key, statement, node))
                {
                    return statement;
                }

                // Its bare identifier means something else in this institution.
                if (
                    statement.Identifiers is [var only]
                    && only == node.RecordId
                    && statement.Name is not null
                    && Unnumbered(statement) is var named
                    && Reaches(edit, key, named, node)
                )
                {
                    return named;
                }

                unreachable?.Invoke(node);
                return statement;
            });
        return record with
        {
            Relations = [.. statements.Select(statement => statement.Relation).OfType<Relation>()],
            Resources = [.. statements.Select(statement => statement.Resource).OfType<ResourceRelation>()],
        };
    }

    private static Statement Unnumbered(Statement statement) =>
        statement.Relation is { } relation
            ? statement with
            {
                Relation = relation with { Target = relation.Target with { Identifiers = [] } },
                Reused = false,
            }
            : statement with
            {
                Resource = statement.Resource! with { Identifiers = [] },
            };

    private static bool Reaches(EditTransaction edit, string owner, Statement statement, Node node)
    {
        var target = edit.Resolve(owner, statement);
        if (target == node.Key || edit.Pending(target) is not null)
        {
            return target == node.Key || edit.Pending(target)!.MergedInto == node.Key;
        }

        var free =
            edit.Reader.Node(target) is null
            && edit.Reader.Latest(target) is null
            && edit.Reader.MergedInto(target).Count == 0;
        if (free)
        {
            edit.Put(target, new(), null, "Another way to cite what was picked by key.", VersionState.Merged, node.Key);
        }

        return free;
    }
}
