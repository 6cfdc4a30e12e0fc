// The optical depth across each cell of one layer of the shadow grid. Follows sampling.glsl and ray.glsl.
uniform mat4 cellToIndex;
uniform float cellSize;
uniform float layer;
// Samples along each side of a cell.
uniform int subsamples;

out vec4 depth;

// Next to nothing gets through this. More would only make a solid's shadow wider than the solid.
const float DARKEST = 3.0;

bool isKept(vec3 index) {
  bool kept = all(greaterThanEqual(index, vec3(-0.5))) && all(lessThan(index, volumeSize - 0.5));
  for (int n = 0; n < planeCount; n++) kept = kept && dot(planes[n], vec4(index, 1.0)) >= 0.0;
  return kept;
}

// True if the cube of empty bricks that begins at the low corner of a box reaches past its high corner.
bool isEmpty(vec3 low, vec3 high) {
  vec3 brick = floor(clamp(low, vec3(0.0), volumeSize - 1.0) / BRICK);
  float clear = float(texelFetch(clearanceMap, ivec3(brick), 0).r & 15u);
  return clear > 0.0 && all(lessThan(high, (brick + clear) * BRICK));
}

float depthAcrossCell(vec3 index) {
  Mixture mixture = mixtureAt(index);
#if MODE == ISOSURFACE
  return channelInside(mixture) >= 0 ? 2.0 * DARKEST : 0.0;
#else
  float sum = 0.0;
  for (int c = 0; c < CHANNELS; c++) sum += extinctionOf(mixture, c);
  return min(sum * cellSize, 4.0 * DARKEST);
#endif
}

void main() {
  vec3 corner = vec3(floor(gl_FragCoord.xy), layer);
  vec3 low = (cellToIndex * vec4(corner, 1.0)).xyz;
  vec3 high = (cellToIndex * vec4(corner + 1.0, 1.0)).xyz;
  int count = isEmpty(low, high) ? 0 : subsamples * subsamples * subsamples;
  float sum = 0.0;
  for (int n = 0; n < count; n++) {
    vec3 within = vec3(n % subsamples, n / subsamples % subsamples, n / (subsamples * subsamples)) + 0.5;
    vec3 index = (cellToIndex * vec4(corner + within / float(subsamples), 1.0)).xyz;
    if (isKept(index)) sum += depthAcrossCell(index);
  }
  depth = vec4(min(sum / float(max(count, 1)), DARKEST));
}
