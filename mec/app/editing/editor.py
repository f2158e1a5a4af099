"""The scene being edited, with its selection, its tool and its undo history."""

from typing import NamedTuple

from mec.app.editing import edits
from mec.app.editing.edits import Grip
from mec.app.editing.history import Change, History
from mec.app.state.settings import Settings
from mec.geometry.circle import Point
from mec.geometry.scene import Scene, check_planar, shape_name

TOOLS = ("point", "disk", "curve", "loop", "erase", "pan")
CURVE_TOOLS = ("curve", "loop")


class Drag(NamedTuple):
    before: Scene
    grip: Grip
    revision: int


class Editor:
    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        self.revision = 0  # counts changes, so that nothing has to compare scenes
        self.history = History()
        self.settings = Settings()  # of which undo covers only `outliers`
        self.selection: Grip | None = None
        self.hover: Grip | None = None
        self.tool = "point"
        self.draft: list[Point] = []  # the control points of the curve being drawn
        self.drag: Drag | None = None

    def commit(self, scene: Scene, selection: Grip | None = None, new_scene: bool = False) -> None:
        """One change that can be undone. With `new_scene`, it is another scene altogether."""
        self.end_drag()
        self.history.record(Change(self.scene, new_scene, self.settings.outliers))
        self.draft = []
        self._show(scene, selection)

    def undo(self, redo: bool = False) -> bool:
        """Returns whether that brought in another scene altogether."""
        self.end_drag()
        self.draft = []
        present = Change(self.scene, outliers=self.settings.outliers)
        scene, new_scene, outliers = self.history.step(present, forward=redo)
        self.settings = self.settings._replace(outliers=outliers)
        self._show(scene, None)
        return new_scene

    def choose_tool(self, tool: str) -> None:
        if tool in CURVE_TOOLS:
            check_planar(self.scene, "a curve")
        self.tool, self.draft = tool, []

    def add_point(self, at: Point, name: str = "") -> None:
        self._add(Scene([at]), Grip("points", len(self.scene.points)), name)

    def add_disk(self, at: Point, radius: float, name: str = "") -> None:
        edits.check_radius(radius)
        self._add(Scene(disks=[(*at, radius)]), Grip("disks", len(self.scene.disks)), name)

    def _add(self, shape: Scene, grip: Grip, name: str) -> None:
        scene = edits.joined(self.scene, shape)
        self.commit(
            edits.renamed(scene, edits.index_of(scene, grip), name) if name else scene, grip
        )

    def add_control_point(self, at: Point) -> None:
        """Lengthen the curve being drawn, which joins the scene once it has two points."""
        draft, scene = [*self.draft, at], self.scene
        if len(draft) > 1:
            curve = edits.spline(draft, closed=self.tool == "loop")
            place = len(scene.curves) - (len(draft) > 2)
            self.commit(edits.with_curve(scene, place, curve), Grip("curves", place))
        self.draft = draft

    def remove(self, grip: Grip) -> None:
        self.commit(edits.without(self.scene, grip))

    def begin_drag(self, grip: Grip) -> None:
        self.drag, self.selection, self.draft = Drag(self.scene, grip, self.revision), grip, []

    def drag_to(self, scene: Scene) -> None:
        """Show a stage of the drag. The whole drag is one step of undo."""
        if self.drag:
            self._show(scene, self.drag.grip)

    def end_drag(self) -> None:
        drag, self.drag = self.drag, None
        if drag and drag.before is not self.scene:
            self.history.record(Change(drag.before, outliers=self.settings.outliers))

    def abandon_drag(self) -> None:
        drag, self.drag = self.drag, None
        if drag:
            self._show(drag.before, None)

    def name_of(self, grip: Grip) -> str:
        return shape_name(self.scene, edits.index_of(self.scene, grip))

    def _show(self, scene: Scene, selection: Grip | None) -> None:
        self.revision += scene is not self.scene
        self.scene, self.selection, self.hover = scene, selection, None
