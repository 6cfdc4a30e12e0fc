// The passes that turn the depths of the shadow grid's cells into light. Lengths are in cells.
uniform sampler3D densityMap;
uniform sampler3D coarseMap;
uniform sampler3D ambientMap;
uniform vec3 cellCounts;
uniform float layer;
// One cell towards the light.
uniform vec3 towardsLight;
// How far around a cell its surroundings count.
uniform float ambientReach;
// Up to here a shadow is as sharp as the fine cells. Beyond, it is as soft as the coarse ones.
uniform float sharpReach;

out vec4 result;

const float BLACK = 5.0;

float fineAt(vec3 cell) {
  return textureLod(densityMap, cell / cellCounts, 0.0).r;
}

float coarseAt(vec3 cell) {
  return textureLod(coarseMap, cell / cellCounts, 0.0).r;
}

#if PASS == COARSE_PASS
void main() {
  vec3 middle = vec3(gl_FragCoord.xy, layer + 0.5) * COARSE_FACTOR;
  float sum = 0.0;
  for (int corner = 0; corner < 8; corner++) {
    sum += min(fineAt(middle + (vec3(corner & 1, corner >> 1 & 1, corner >> 2) - 0.5) * 1.3), 1.5);
  }
  result = vec4(sum / 8.0);
}
#endif

#if PASS == AMBIENT_PASS
const int DIRECTIONS = 16;
const int STEPS = 4;
// Just above a flat surface, about this share of all directions is open.
const float OPEN_WHEN_FLAT = 0.56;

// Spread evenly over the sphere, along a spiral.
vec3 directionNumber(int n) {
  float height = 1.0 - (2.0 * float(n) + 1.0) / float(DIRECTIONS);
  float angle = 2.39996 * float(n);
  return vec3(vec2(cos(angle), sin(angle)) * sqrt(1.0 - height * height), height);
}

void main() {
  vec3 cell = vec3(gl_FragCoord.xy, layer + 0.5);
  result = vec4(1.0);
  // Nothing that can be seen is near this cell, so no ray will ask about it.
  if (coarseAt(cell) == 0.0) return;
  float pace = ambientReach / float(STEPS);
  float open = 0.0;
  for (int n = 0; n < DIRECTIONS; n++) {
    vec3 step = directionNumber(n) * pace;
    float depth = 0.0;
    for (int along = 0; along < STEPS; along++) depth += fineAt(cell + (float(along) + 0.7) * step);
    open += exp(-depth * pace);
  }
  result = vec4(min(open / (float(DIRECTIONS) * OPEN_WHEN_FLAT), 1.0));
}
#endif

#if PASS == LIGHT_PASS
float lightAt(vec3 cell) {
  vec3 toSides = (step(0.0, towardsLight) * cellCounts - cell) / towardsLight;
  float exit = min(toSides.x, min(toSides.y, toSides.z));
  float depth = 0.0;
  float t = 0.7;
  for (; t < min(sharpReach, exit) && depth < BLACK; t++) depth += fineAt(cell + t * towardsLight);
  for (t += 1.0; t < exit && depth < BLACK; t += COARSE_FACTOR) {
    depth += COARSE_FACTOR * coarseAt(cell + t * towardsLight);
  }
  return exp(-depth);
}

// The share of the light that reaches the cell, and of the ambient light.
void main() {
  vec3 cell = vec3(gl_FragCoord.xy, layer + 0.5);
  result = vec4(1.0);
#if CASTS_SHADOWS
  if (coarseAt(cell) > 0.0) result.r = lightAt(cell);
#endif
#if OCCLUDES
  result.g = texelFetch(ambientMap, ivec3(cell), 0).r;
#endif
}
#endif
