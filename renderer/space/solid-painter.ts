// Draws in 3D with three.js. All views share one WebGL context, and take its image.
import {
  AmbientLight,
  BufferAttribute,
  BufferGeometry,
  CanvasTexture,
  Color,
  DirectionalLight,
  DoubleSide,
  LineBasicMaterial,
  LineSegments,
  Matrix3,
  Mesh,
  MeshLambertMaterial,
  OrthographicCamera,
  Points,
  PointsMaterial,
  Scene,
  SRGBColorSpace,
  WebGLRenderer,
  type Material,
} from 'three';
import type { Colours } from '../../common/figures/colours';
import { magnification, type Shot } from '../../common/figures/space/camera';
import { dotRadius, LINE_GREY, vertexColours, type Part } from '../../common/figures/space/model';
import { LAMP } from '../../common/figures/space/raster';
import type { Frame } from './frame';

type Piece = (Mesh | Points | LineSegments) & { geometry: BufferGeometry; material: Material };

/** Without a graphics card, WebGL is emulated, which is slow for many small faces. */
const MOST_EMULATED_VERTICES = 10_000;

/** A lit white ball, which each point tints. */
function ballTexture(): CanvasTexture<OffscreenCanvas> {
  const canvas = new OffscreenCanvas(64, 64);
  const context = canvas.getContext('2d')!;
  const light = context.createRadialGradient(26, 24, 12, 32, 32, 32);
  light.addColorStop(0, '#ffffff');
  light.addColorStop(1, '#b4b4b4');
  context.fillStyle = light;
  context.arc(32, 32, 31, 0, 2 * Math.PI);
  context.fill();
  return Object.assign(new CanvasTexture(canvas), { colorSpace: SRGBColorSpace });
}

const LINEAR = new Float32Array(256).map(
  (_, byte) => new Color().setRGB(byte / 255, 0, 0, SRGBColorSpace).r,
);

function geometryOf(
  { positions, corners, owners, normals }: Part,
  colours: Colours,
): BufferGeometry {
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
  if (corners.length > 0) geometry.setIndex(new BufferAttribute(corners, 1));
  if (normals) geometry.setAttribute('normal', new BufferAttribute(normals, 3));
  if (!owners) return geometry;
  const linear = new Float32Array(vertexColours(owners, colours)).map((byte) => LINEAR[byte]);
  return geometry.setAttribute('color', new BufferAttribute(linear, 3));
}

function cameraOf(shot: Shot): OrthographicCamera {
  const { width, height } = shot.size;
  const camera = new OrthographicCamera(-width / 2, width / 2, height / 2, -height / 2, -2, 2);
  camera.zoom = magnification(shot);
  camera.position.set(-shot.camera.pan[0] / camera.zoom, shot.camera.pan[1] / camera.zoom, 0);
  camera.updateProjectionMatrix();
  return camera;
}

export class Studio {
  private readonly ball = ballTexture();
  /** For each easel, what is on the graphics card. */
  private readonly stages = new Map<
    number,
    Pick<Frame, 'model' | 'colours'> & { pieces: Piece[] }
  >();

  constructor(
    private readonly renderer: WebGLRenderer,
    private readonly canvas: OffscreenCanvas,
    private readonly isEmulated: boolean,
  ) {}

  /** Undefined while the context is lost, and for a model that the raster would draw sooner. */
  paint(easel: number, frame: Frame): ImageBitmap | undefined {
    const { model, shot, density } = frame;
    const { renderer } = this;
    if (renderer.getContext().isContextLost()) return undefined;
    const vertices = model.parts.reduce((sum, part) => sum + part.positions.length / 3, 0);
    if (this.isEmulated && vertices > MOST_EMULATED_VERTICES) return undefined;
    const pieces = this.piecesFor(easel, frame);
    pieces.forEach((piece, at) => {
      const { weight, opacity = 1 } = model.parts[at];
      const { material } = piece;
      piece.matrix.setFromMatrix3(new Matrix3().fromArray(shot.camera.rotation).transpose());
      piece.matrixWorldNeedsUpdate = true;
      // WebGL's lines are one device pixel wide, so on a fine screen they must be stronger.
      material.opacity = Math.min(1, density * opacity);
      if (material instanceof PointsMaterial) material.size = 2.1 * weight * dotRadius(model, shot);
    });
    const lamp = new DirectionalLight(0xffffff, 2.1);
    lamp.position.set(...LAMP);
    const { width, height } = shot.size;
    if (
      this.canvas.width !== Math.floor(width * density) ||
      this.canvas.height !== Math.floor(height * density)
    )
      renderer.setDrawingBufferSize(width, height, density);
    renderer.render(
      new Scene().add(new AmbientLight(0xffffff, 1.25), lamp, ...pieces),
      cameraOf(shot),
    );
    return this.canvas.transferToImageBitmap();
  }

  clear(easel: number): void {
    for (const { geometry, material } of this.stages.get(easel)?.pieces ?? []) {
      geometry.dispose();
      material.dispose();
    }
    this.stages.delete(easel);
  }

  private piecesFor(easel: number, { model, colours }: Frame): Piece[] {
    const stage = this.stages.get(easel);
    if (stage?.model === model && stage.colours === colours) return stage.pieces;
    this.clear(easel);
    const pieces = model.parts.map((part) =>
      Object.assign(this.pieceOf(part, geometryOf(part, colours)), { matrixAutoUpdate: false }),
    );
    this.stages.set(easel, { model, colours, pieces });
    return pieces;
  }

  private pieceOf({ shape, owners, normals }: Part, geometry: BufferGeometry): Piece {
    const vertexColors = !!owners;
    if (shape === 'faces') {
      const look = { vertexColors, flatShading: !normals, side: DoubleSide };
      return new Mesh(geometry, new MeshLambertMaterial(look));
    }
    if (shape === 'dots') {
      const look = { vertexColors, map: this.ball, alphaTest: 0.5, sizeAttenuation: false };
      return new Points(geometry, new PointsMaterial(look));
    }
    return new LineSegments(
      geometry,
      new LineBasicMaterial({ color: LINE_GREY, transparent: true }),
    );
  }
}

/** Null where there is no WebGL. */
export function createStudio(): Studio | null {
  const canvas = new OffscreenCanvas(1, 1);
  const context = canvas.getContext('webgl2', { alpha: true, antialias: true });
  if (!context) return null;
  const info = context.getExtension('WEBGL_debug_renderer_info');
  const name = String(context.getParameter(info?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER));
  const isEmulated = /SwiftShader|llvmpipe|Basic Render/.test(name);
  return new Studio(new WebGLRenderer({ canvas, context, alpha: true }), canvas, isEmulated);
}
