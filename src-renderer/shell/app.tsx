import { type ReactNode, Suspense } from 'react';
import { Redirect, Route, Router, Switch, useLocation } from 'wouter';
import { useHashLocation } from 'wouter/use-hash-location';
import { CsvAdvice } from '../parts/csv-advice.tsx';
import { Loading } from '../parts/loaded.tsx';
import { onDemand } from '../parts/on-demand.ts';
import { StartScreen } from '../start/start-screen.tsx';
import { useFollowWorkspace } from '../workspace/follow.ts';
import { ErrorBoundary } from './error-boundary.tsx';
import { Navigation } from './navigation.tsx';

// The engine, the grid and the charts are most of the code, and the first screen needs none of them.
const DataScreen = onDemand(async () => (await import('../data/data-screen.tsx')).DataScreen);
const ImportScreen = onDemand(async () => (await import('../import/import-screen.tsx')).ImportScreen);
const MatchScreen = onDemand(async () => (await import('../match/match-screen.tsx')).MatchScreen);
const NewRunScreen = onDemand(async () => (await import('../runs/new-run-screen.tsx')).NewRunScreen);
const RunListScreen = onDemand(async () => (await import('../runs/run-list-screen.tsx')).RunListScreen);
const RunScreen = onDemand(async () => (await import('../runs/run-screen.tsx')).RunScreen);
const LabScreen = onDemand(async () => (await import('../lab/lab-screen.tsx')).LabScreen);
const CompareScreen = onDemand(async () => (await import('../compare/compare-screen.tsx')).CompareScreen);
const SecurityScreen = onDemand(async () => (await import('../security/security-screen.tsx')).SecurityScreen);
const WorkspaceScreen = onDemand(
  async () => (await import('../workspace/workspace-screen.tsx')).WorkspaceScreen,
);

function Screens(): ReactNode {
  const [location] = useLocation();
  return (
    <ErrorBoundary place={location}>
      <Suspense fallback={<Loading />}>
        <Switch>
          <Route path="/" component={StartScreen} />
          <Route path="/import">
            <ImportScreen />
          </Route>
          <Route path="/data/:versionId?">
            {({ versionId }) => <DataScreen versionId={Number(versionId)} />}
          </Route>
          <Route path="/match/:left?/:right?">{(params) => <MatchScreen {...params} />}</Route>
          <Route path="/new/:kind?/:from?/:id?">{(params) => <NewRunScreen {...params} />}</Route>
          <Route path="/runs">
            <RunListScreen />
          </Route>
          <Route<{ id: string; view?: string; item?: string }> path="/runs/:id/:view?/:item?">
            {({ id, view, item }) => <RunScreen key={id} id={Number(id)} view={view} item={item} />}
          </Route>
          <Route<{ id?: string; view?: string }> path="/lab/:id?/:view?/:parameter?">
            {({ id, view }) => <LabScreen id={Number(id)} view={view} />}
          </Route>
          <Route<{ view?: string; ids?: string }> path="/compare/:view?/:ids?">
            {(params) => <CompareScreen {...params} />}
          </Route>
          <Route path="/securities/:versionId/:id">
            {({ versionId, id }) => (
              <SecurityScreen key={id} versionId={Number(versionId)} id={decodeURIComponent(id)} />
            )}
          </Route>
          <Route path="/workspace">
            <WorkspaceScreen />
          </Route>
          <Redirect to="/" replace />
        </Switch>
      </Suspense>
    </ErrorBoundary>
  );
}

export function App(): ReactNode {
  useFollowWorkspace();
  return (
    <Router hook={useHashLocation}>
      <Navigation />
      <main>
        <Screens />
      </main>
      <CsvAdvice />
    </Router>
  );
}
