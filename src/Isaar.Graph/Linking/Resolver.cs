using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Linking;

/// <summary>Decides which node a statement means. The answer depends only on the current records.</summary>
internal sealed class Resolver(IRecordDirectory records)
{
    /// <returns>The target's key, which is the owner's own for a self-link.</returns>
    public string Link(string owner, Statement statement, List<LinkFinding> findings)
    {
        var (target, byName) = Resolve(owner, statement);
        if (byName)
        {
            findings.Add(
                new(owner, new Finding(Severity.Info, new Message("linked-by-name", statement.Name, target), "5.3.1"))
            );
        }
        else if (target == owner)
        {
            findings.Add(
                new(
                    owner,
                    new Finding(Severity.Warning, new Message("relation-points-at-itself", statement.Name), "5.3.1")
                )
            );
        }

        return target;
    }

    /// <returns>The key of the target, and whether a name alone made the link.</returns>
    public (string Target, bool ByName) Resolve(string owner, Statement statement)
    {
        if (
            statement.Picked is { } picked
            && records.Survivor(picked) is var survivor
            && records.Version(survivor) is { } version
            && (version.State == VersionState.Current || version.IsPrivate)
            && (version.Record is null) == (statement.TargetKind == NodeKind.Resource)
        )
        {
            return (survivor, false);
        }

        var scope = Keys.Scope(statement.Institution);
        if (statement.Identifiers.Count == 0)
        {
            var named = statement
                .Citations()
                .Select(hash => Sole(records.Claimants(hash), null))
                .FirstOrDefault(key => key is not null);
            // A namesake, such as a father, is not the record itself.
            return named is not null && named != owner
                ? (named, true)
                : (Placeholder(owner, statement, scope, withName: true), false);
        }

        var claimants = statement.Citations().Select(records.Claimants).ToList();
        var local = Claims.ScopeHash(scope);
        var found = FirstSole(claimants, local) ?? FirstSole(claimants, null);
        if (found is null)
        {
            return (Placeholder(owner, statement, scope, statement.Reused), false);
        }

        // A record that cites itself under another name has reused its identifier. Where it reuses
        // another record's, that record is still the best evidence there is.
        return found == owner && !Bears(found, statement)
            ? (Placeholder(owner, statement, scope, withName: true), false)
            : (found, false);
    }

    private string? FirstSole(List<IReadOnlyList<(string Owner, long Scope)>> claimants, long? scope)
    {
        foreach (var all in claimants)
        {
            if (Sole(all, scope) is { } key)
            {
                return key;
            }
        }

        return null;
    }

    private string? Sole(IReadOnlyList<(string Owner, long Scope)> claimants, long? scope)
    {
        string? only = null;
        for (var i = 0; i < claimants.Count; i++)
        {
            if (
                (scope is null || claimants[i].Scope == scope)
                && records.Survivor(claimants[i].Owner) is var key
                && (only ??= key) != key
            )
            {
                return null;
            }
        }

        return only;
    }

    private bool Bears(string key, Statement statement) =>
        statement.Agent is not { Names.Count: > 0 } agent
        || records
            .Version(key)!
            .Record!.AllNames.Select(name => Folding.Fold(name.Text))
            .Intersect(agent.Names.Select(Folding.Fold))
            .Any();

    private string Placeholder(string owner, Statement statement, string scope, bool withName)
    {
        var kind = statement.TargetKind == NodeKind.Agent ? "placeholder" : "resource";
        var identifier = statement.Identifiers.FirstOrDefault(Claims.IsUrl)
            ?? (statement.Identifiers.Count > 0 ? statement.Identifiers[0] : null);
        var name = withName ? Folding.Fold(statement.Name ?? "") : "";
        var within = identifier is null
            ? (statement.TargetKind == NodeKind.Resource || name.Length == 0 ? owner : scope)
            : (Claims.IsUrl(identifier) ? "" : scope);
        var note = statement.Reused ? statement.Resource?.Description?.Text : null;
        var key = Keys.Mint(
            name.Length > 0 ? name : identifier ?? "",
            $"{kind}\n{within}\n{Claims.Normal(identifier ?? "")}\n{name}{note}"
        );
        var survivor = records.Survivor(key);
        return survivor == key || records.Version(survivor) is { State: VersionState.Deleted, IsPrivate: false }
            ? key
            : survivor;
    }
}
